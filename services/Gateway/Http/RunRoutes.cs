using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts.Api;

namespace Planwright.Gateway.Http;

internal static class RunRoutes
{
    private const int LongestWaitSeconds = 60;
    private const int LargestPage = 200;

    public static void Map(RouteGroupBuilder runs)
    {
        runs.ProducesProblem(StatusCodes.Status404NotFound);

        runs.MapGet("", (Planner planner, CancellationToken cancellation, int limit = 50, int offset = 0) =>
                planner.ListRunsAsync(Math.Clamp(limit, 1, LargestPage), Math.Max(0, offset), cancellation))
            .WithName("ListRuns").WithSummary($"Lists runs, newest first, up to {LargestPage} at a time.");

        runs.MapPost("", StartAsync)
            .WithName("StartRun").WithSummary("Starts a run on a stored dataset.");

        runs.MapGet("/{id:guid}", (Guid id, Planner planner, CancellationToken cancellation, int wait = 0, int after = int.MaxValue) =>
                planner.FollowAsync(id, after, TimeSpan.FromSeconds(Math.Clamp(wait, 0, LongestWaitSeconds)), cancellation))
            .WithName("GetRun")
            .WithSummary($"Gives a run's state. With `wait`, holds the reply up to that many seconds (at most {LongestWaitSeconds}), "
                + "until the run has ended or its revision is past `after`.");

        runs.MapPost("/{id:guid}/cancel", (Guid id, Planner planner, CancellationToken cancellation) =>
                planner.CancelAsync(id, cancellation))
            .WithName("CancelRun").WithSummary("Stops a run. One that has ended stays as it is.");

        runs.MapGet("/{id:guid}/files/{name}", FetchAsync)
            .Produces<Stream>(StatusCodes.Status200OK, MediaTypes.Csv, "application/json", "text/html", MediaTypes.Workbook)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithName("GetFile").WithSummary("Gives one result file. `summary.json` lists them all under `files`.");
    }

    private static async Task<Accepted<RunInfo>> StartAsync(RunRequest request, Planner planner, CancellationToken cancellation)
    {
        var run = await planner.StartAsync(request, cancellation);
        return TypedResults.Accepted($"/api/v1/runs/{run.Id}", run);
    }

    private static async Task<FileContentHttpResult> FetchAsync(Guid id, string name, Planner planner, CancellationToken cancellation)
    {
        var file = await planner.FetchAsync(id, name, cancellation);
        return TypedResults.Bytes(file.Content, Path.GetExtension(file.Name) switch
        {
            ".csv" => "text/csv; charset=utf-8",
            ".html" => "text/html; charset=utf-8",
            ".xlsx" => MediaTypes.Workbook,
            _ => "application/json; charset=utf-8",
        });
    }
}
