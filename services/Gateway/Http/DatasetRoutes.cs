using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Planwright.Common.Documents;
using Planwright.Contracts.Api;
using Planwright.Gateway.Access;
using Planwright.Gateway.Operations;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Http;

internal static class DatasetRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("", async (int? limit, int? offset, DatasetOperations datasets, CancellationToken cancellation) =>
                new Paging(limit, offset).Of(await datasets.ListAsync(cancellation))
            )
            .WithName("ListDatasets")
            .WithSummary("Lists the latest version of every dataset.");
        routes
            .MapPost("", UploadAsync)
            .TakesFiles(Role.Planner)
            .WithName("UploadDataset")
            .WithSummary("Checks files and, if they have no fault, stores them as the next version of a dataset.");
        routes
            .MapPost(
                "/check",
                async (HttpRequest request, DatasetOperations datasets, CancellationToken cancellation) =>
                    await datasets.CheckAsync(await Uploads.ReadAsync(request), cancellation)
            )
            .TakesFiles(Role.Planner)
            .WithName("CheckDataset")
            .WithSummary("Lists every fault and warning in the files, and stores nothing.");
        routes
            .MapGet(
                "/{name}/versions",
                async (
                    string name,
                    int? limit,
                    int? offset,
                    DatasetOperations datasets,
                    CancellationToken cancellation
                ) => new Paging(limit, offset).Of(await datasets.ListVersionsAsync(name, cancellation))
            )
            .WithName("ListVersions")
            .WithSummary("Lists the versions of a dataset, oldest first.");
        routes
            .MapGet("/{name}/export", ExportAsync)
            .Produces<Stream>(StatusCodes.Status200OK, MediaTypes.Zip)
            .WithName("ExportDataset")
            .WithSummary("Gives a version, by default the latest, as CSV files that can be uploaded again.");
        routes
            .MapPost(
                "/{name}/firm",
                (
                    string name,
                    IReadOnlyList<FirmRequest> starts,
                    DatasetOperations datasets,
                    CancellationToken cancellation
                ) => datasets.FirmAsync(name, starts, cancellation)
            )
            .WithName("FirmStarts")
            .WithSummary("Fixes starts, or frees them, in a new version.");
        routes
            .MapPost(
                "/{name}/what-ifs",
                async (string name, WhatIfRequest request, CycleOperations cycles, CancellationToken cancellation) =>
                    RunRoutes.Started(await cycles.WhatIfAsync(name, request, cancellation))
            )
            .WithName("StartWhatIf")
            .WithSummary("Copies a dataset with changes, and reviews the copy.");
        routes
            .MapDelete("/{name}", (string name, DatasetOperations datasets, CancellationToken cancellation) =>
                datasets.RemoveCopyAsync(name, cancellation)
            )
            .WithName("RemoveWhatIf")
            .WithSummary("Removes a what-if copy.");
    }

    private static async Task<
        Results<Created<UploadResult>, Ok<UploadResult>, UnprocessableEntity<UploadResult>>
    > UploadAsync(
        string name,
        bool? replace,
        [AsParameters] ChangeQuery change,
        HttpRequest request,
        DatasetOperations datasets,
        CancellationToken cancellation
    )
    {
        var result = await datasets.UploadAsync(
            name,
            await Uploads.ReadAsync(request),
            replace == true,
            cancellation,
            change.Terms()
        );
        change.RequireDone(result.Preview);
        result = result with { Warnings = [.. UnknownParameters.Of(request), .. result.Warnings] };
        return result.Preview is not null ? TypedResults.Ok(result)
            : result.Dataset is null ? TypedResults.UnprocessableEntity(result)
            : TypedResults.Created($"/api/v1/datasets/{name}/versions", result);
    }

    private static async Task<FileContentHttpResult> ExportAsync(
        string name,
        int? version,
        bool? bom,
        DatasetOperations datasets,
        CancellationToken cancellation
    )
    {
        var files = new DatasetTables(await datasets.ReadAsync(name, version, cancellation)).Files();
        var zip = Zip.Pack(files.Select(file => bom == true ? file.WithByteOrderMark() : file));
        return TypedResults.Bytes(zip, MediaTypes.Zip, $"{name}.zip");
    }
}
