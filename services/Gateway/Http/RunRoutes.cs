using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Planwright.Common.Workflow;
using Planwright.Contracts.Api;
using Planwright.Gateway.Operations;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Http;

internal static class RunRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet(
                "",
                (
                    string? dataset,
                    string? command,
                    int? limit,
                    int? offset,
                    RunOperations runs,
                    CancellationToken cancellation
                ) =>
                    runs.ListAsync(
                        dataset,
                        RequestValues.OneOf<RunCommand>(nameof(command), command),
                        new(limit, offset),
                        cancellation
                    )
            )
            .WithName("ListRuns")
            .WithSummary($"Lists runs, newest first, up to {Paging.Largest} at a time.");
        routes
            .MapPost("", async (RunRequest request, RunOperations runs, CancellationToken cancellation) =>
                Started(await runs.StartAsync(request, cancellation))
            )
            .WithName("StartRun")
            .WithSummary("Starts a run on a stored dataset.");
        routes
            .MapGet(
                "/{id:guid}",
                async (Guid id, int? wait, int? after, RunOperations runs, CancellationToken cancellation) =>
                    (await runs.FindAsync(id, cancellation, after ?? int.MaxValue, RequestValues.Wait(wait))).ToInfo()
            )
            .WithName("GetRun")
            .WithSummary(
                $"Gives a run's state. With `wait`, "
                    + $"holds the reply up to that many seconds (at most {RequestValues.LongestWaitSeconds}), "
                    + "until the run has ended or its revision is past `after`."
            );
        routes
            .MapPost("/{id:guid}/cancel", (Guid id, RunOperations runs, CancellationToken cancellation) =>
                runs.CancelAsync(id, cancellation)
            )
            .WithName("CancelRun")
            .WithSummary("Stops a run. One that has ended stays as it is.");
        routes
            .MapPost(
                "/{id:guid}/capacity",
                async (Guid id, CapacityOperations capacity, CancellationToken cancellation) =>
                    Started(await capacity.MeasureAsync(id, cancellation))
            )
            .WithName("MeasureCapacity")
            .WithSummary("Solves a plan again with more capacity. The new run's explanations have the real gains.");
        routes
            .MapPost("/{id:guid}/retry", async (Guid id, CycleOperations cycles, CancellationToken cancellation) =>
                Started(await cycles.RetryAsync(id, cancellation))
            )
            .WithName("RetryRun")
            .WithSummary("Starts a run that failed or was cancelled again, as a new one.");
        routes
            .MapGet(
                "/{id:guid}/monthly-plan",
                async (Guid id, Guid? against, MonthlyPlanOperations plans, CancellationToken cancellation) =>
                    TypedResults.Bytes(
                        (await plans.ReadAsync(id, against, cancellation)).ToWorkbook(),
                        MediaTypes.Workbook,
                        "monthly_plan.xlsx"
                    )
            )
            .Produces<Stream>(StatusCodes.Status200OK, MediaTypes.Workbook)
            .WithName("GetMonthlyPlan")
            .WithSummary(
                "Gives a plan by month: its categories beside those of the last approved plan, or of `against`, "
                    + "and its capacity."
            );
        routes
            .MapGet("/{id:guid}/files/{name}", FetchAsync)
            .Produces<Stream>(
                StatusCodes.Status200OK,
                MediaTypes.Csv,
                MediaTypes.Json,
                "text/html",
                MediaTypes.Workbook
            )
            .WithName("GetFile")
            .WithSummary(
                "Gives one result file. `summary.json` lists them all under `files`. "
                    + "With `bom`, a CSV file suits Excel."
            );
    }

    public static void MapOfDataset(RouteGroupBuilder routes) =>
        routes
            .MapPost(
                "/forecast",
                async (string name, ForecastRequest? request, RunOperations runs, CancellationToken cancellation) =>
                    Started(await runs.StartAsync((request ?? new()).ToRun(name), cancellation))
            )
            .WithName("StartForecast")
            .WithSummary("Starts a run that forecasts demand, with quantiles. Its result is `forecasts.csv`.");

    public static Accepted<RunInfo> Started(RunInfo run) => TypedResults.Accepted($"/api/v1/runs/{run.Id}", run);

    private static async Task<FileContentHttpResult> FetchAsync(
        Guid id,
        string name,
        bool? bom,
        RunOperations runs,
        CancellationToken cancellation
    )
    {
        var file = await runs.FetchAsync(id, name, cancellation);
        return TypedResults.Bytes(
            (bom == true ? file.WithByteOrderMark() : file).Content,
            Path.GetExtension(file.Name) switch
            {
                ".csv" => "text/csv; charset=utf-8",
                ".html" => "text/html; charset=utf-8",
                ".lp" or ".mps" => "text/plain; charset=utf-8",
                ".xlsx" => MediaTypes.Workbook,
                _ => "application/json; charset=utf-8",
            }
        );
    }
}
