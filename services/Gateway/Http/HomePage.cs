using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Http;

/// <summary>The latest runs, with links to their reports.</summary>
internal static class HomePage
{
    public static async Task<ContentHttpResult> RenderAsync(Planner planner, CancellationToken cancellation)
    {
        var runs = await planner.ListRunsAsync(50, 0, cancellation);
        var list = runs.Count == 0
            ? Html.Of($"<p>No runs yet. Start one with <code>planwright plan DATASET --server URL</code>, giving this page's address.</p>")
            : Html.Of($"<table><tr><th>Started (UTC)<th>Command<th>Dataset<th>Outcome</tr>{runs.Select(Row)}</table>");
        var links = Html.Of($"""<a href="/api/v1/openapi.json">API description</a> · <a href="/health/ready">Health</a>""");
        var body = Html.Of($"""
            <header><h1>Planwright</h1><p>{links}</p></header>
            <section><h2>Latest runs</h2><div class="card">{list}</div></section>
            """);
        return TypedResults.Content(Page.Around("Planwright", body), "text/html; charset=utf-8");
    }

    private static Html Row(RunInfo run)
    {
        var outcome = run.Status == RunStatus.Succeeded
            ? Html.Of($"""<a href="/api/v1/runs/{run.Id.ToString()}/files/report.html">Report</a>""")
            : Html.Of($"{run.Failure?.Cause ?? run.Stage ?? run.Status.Spelt()}");
        var started = $"{run.StartedAt:yyyy-MM-dd HH:mm:ss}";
        var version = $"{run.Dataset}, version {run.Version}";
        return Html.Of($"<tr><td>{started}<td>{run.Command.Spelt()}<td>{version}<td>{outcome}</tr>");
    }
}
