using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts.Api;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Http;

internal static class CycleRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet(
                "/cycle",
                (string name, int? wait, int? after, CycleOperations cycles, CancellationToken cancellation) =>
                    cycles.FindAsync(name, cancellation, after ?? 0, RequestValues.Wait(wait))
            )
            .WithName("GetCycle")
            .WithSummary(
                "Says where the review cycle stands. With `wait`, holds the reply until its revision is past `after`."
            );
        routes
            .MapPut(
                "/policy",
                (
                    string name,
                    ReviewPolicy policy,
                    [AsParameters] ChangeQuery change,
                    CycleOperations cycles,
                    CancellationToken cancellation
                ) => cycles.SetPolicyAsync(name, policy, cancellation, change.Terms())
            )
            .WithName("SetPolicy")
            .WithSummary("Sets how and when the dataset is planned.");
        routes
            .MapPost("/review", async (string name, CycleOperations cycles, CancellationToken cancellation) =>
                RunRoutes.Started(await cycles.ReviewAsync(name, cancellation))
            )
            .WithName("StartReview")
            .WithSummary("Plans the latest version now, by the standing policy.");
        routes
            .MapPost(
                "/approve",
                (string name, ApprovalRequest request, CycleOperations cycles, CancellationToken cancellation) =>
                    cycles.ApproveAsync(name, request.Run, cancellation)
            )
            .WithName("ApprovePlan")
            .WithSummary("Publishes a review's plan.");
        routes
            .MapPost("/close", CloseAsync)
            .WithName("ClosePeriod")
            .WithSummary("Books the current period, and rolls the dataset on to the next.");
        routes
            .MapGet("/kpis", (string name, CycleOperations cycles, CancellationToken cancellation) =>
                cycles.KpisAsync(name, cancellation)
            )
            .WithName("GetKpis")
            .WithSummary("Gives what came of each closed period, and of all together.");
    }

    private static async Task<Results<Accepted<CycleInfo>, Ok<ClosePreview>>> CloseAsync(
        string name,
        CloseRequest request,
        [AsParameters] ChangeQuery change,
        CycleOperations cycles,
        CancellationToken cancellation
    ) =>
        change.DryRun == true
            ? TypedResults.Ok(await cycles.PreviewCloseAsync(name, request.Period, cancellation))
            : TypedResults.Accepted(
                $"/api/v1/datasets/{name}/cycle",
                await cycles.CloseAsync(name, request.Period, cancellation, change.BasedOn)
            );
}
