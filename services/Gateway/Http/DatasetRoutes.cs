using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts.Api;

namespace Planwright.Gateway.Http;

internal static class DatasetRoutes
{
    public static void Map(RouteGroupBuilder datasets)
    {
        datasets.MapGet("", (Planner planner, CancellationToken cancellation) => planner.ListVersionsAsync(null, cancellation))
            .WithName("ListDatasets").WithSummary("Lists the latest version of every dataset.");

        datasets.MapPost("", UploadAsync).TakesFiles()
            .WithName("UploadDataset")
            .WithSummary("Checks files and, if they have no fault, stores them as the next version of a dataset.");

        datasets.MapPost("/check", async (HttpRequest request, Planner planner, CancellationToken cancellation) =>
                await planner.CheckAsync(await Uploads.ReadAsync(request), cancellation)).TakesFiles()
            .WithName("CheckDataset").WithSummary("Lists every fault and warning in the files, and stores nothing.");

        datasets.MapGet("/{name}/versions", (string name, Planner planner, CancellationToken cancellation) =>
                planner.ListVersionsAsync(name, cancellation))
            .ProducesProblem(StatusCodes.Status404NotFound)
            .WithName("ListVersions").WithSummary("Lists the versions of a dataset, oldest first.");
    }

    private static async Task<Results<Created<UploadResult>, UnprocessableEntity<UploadResult>>> UploadAsync(
        string name, HttpRequest request, Planner planner, CancellationToken cancellation)
    {
        var result = await planner.UploadAsync(name, await Uploads.ReadAsync(request), cancellation);
        return result.Dataset is null
            ? TypedResults.UnprocessableEntity(result)
            : TypedResults.Created($"/api/v1/datasets/{name}/versions", result);
    }
}
