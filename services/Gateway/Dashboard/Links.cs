using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;
using Planwright.Contracts.Api;

namespace Planwright.Gateway.Dashboard;

/// <summary>The dashboard's own addresses, with users' text escaped.</summary>
internal static class Links
{
    public static string Dataset(
        string name,
        string page = "",
        params IEnumerable<(string Name, object? Value)> query
    ) => With($"/datasets/{Uri.EscapeDataString(name)}{(page is "" ? "" : "/")}{page}", query);

    public static string Run(Guid id) => $"/runs/{id}";

    public static string Batch(Guid id) => $"/batches/{id}";

    /// <summary>Whoever downloads a CSV file here opens it in a spreadsheet, which needs the byte-order mark.</summary>
    public static string File(Guid run, string name) =>
        With(
            $"/api/v1/runs/{run}/files/{name}",
            ("bom", name.EndsWith(".csv", StringComparison.Ordinal) ? "true" : null)
        );

    public static string Comparison(Guid first, Guid second) => With("/compare", ("first", first), ("second", second));

    /// <summary>Where a run's result is shown; null if it has none to show.</summary>
    public static string? ResultOf(RunInfo run) =>
        run.Status != RunStatus.Succeeded
            ? null
            : run.Command switch
            {
                _ when run.Purpose == RunPurposes.Capacity => Dataset(run.Dataset, "capacity", ("run", run.Id)),
                RunCommand.Plan => Dataset(run.Dataset, "plan", ("run", run.Id)),
                RunCommand.SafetyStock => Dataset(run.Dataset, "network", ("run", run.Id)),
                RunCommand.Backtest or RunCommand.Frontier or RunCommand.Recommend => Dataset(
                    run.Dataset,
                    "evidence",
                    ("run", run.Id)
                ),
                RunCommand.Scenarios when run.Promise is not null => Dataset(run.Dataset, "promise", ("run", run.Id)),
                RunCommand.Close => null,
                _ => File(run.Id, "report.html"),
            };

    public static string With(string path, params IEnumerable<(string Name, object? Value)> query) =>
        path
        + QueryString.Create(
            query
                .Where(field => field.Value is not (null or ""))
                .Select(field => KeyValuePair.Create(field.Name, (string?)$"{field.Value}"))
        );

    /// <summary>The same address with another <c>run</c>, or with none.</summary>
    public static string WithRun(string address, Guid? run)
    {
        var (path, fields) = Split(address);
        return With(path, [("run", run), .. fields.Where(field => field.Name != "run")]);
    }

    public static (string Path, IEnumerable<(string Name, object? Value)> Fields) Split(string address) =>
        address.Split('?', 2) is [var path, var query]
            ? (path, QueryHelpers.ParseQuery(query).Select(field => (field.Key, (object?)field.Value[^1])))
            : (address, []);

    /// <summary>The page that a form was on.</summary>
    public static string Referrer(HttpRequest request) =>
        request.GetTypedHeaders().Referer is { IsAbsoluteUri: true } page ? page.PathAndQuery : "/";

    public static IResult GoTo(string path) => TypedResults.LocalRedirect(OwnOrHome(path));

    /// <summary>An address that came with a request must not lead to another site.</summary>
    public static string OwnOrHome(string? path) =>
        RedirectHttpResult.IsLocalUrl(path) && Ascii.IsValid(path) ? path : "/";
}
