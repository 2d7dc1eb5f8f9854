using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts.Api;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Http;

internal static class VersionRoutes
{
    private const string AnyFile = "application/octet-stream";

    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet(
                "/changes",
                (string name, int version, int? from, VersionOperations versions, CancellationToken cancellation) =>
                    versions.CompareAsync(name, from, version, cancellation)
            )
            .WithName("CompareVersions")
            .WithSummary("Says how a version differs from another, by default the one before it.");
        routes
            .MapGet("/original", OriginalAsync)
            .Produces<Stream>(StatusCodes.Status200OK, AnyFile)
            .WithName("GetOriginal")
            .WithSummary("Gives the file that made a version as it was sent, or a zip if there were several.");
        routes
            .MapPost("/restore", RestoreAsync)
            .WithName("RestoreVersion")
            .WithSummary("Stores an earlier version's data as the next version.");
    }

    private static async Task<FileContentHttpResult> OriginalAsync(
        string name,
        int version,
        VersionOperations versions,
        CancellationToken cancellation
    )
    {
        var file = await versions.ReadOriginalAsync(name, version, cancellation);
        return TypedResults.Bytes(file.Content, AnyFile, file.Name);
    }

    private static async Task<Results<Created<UploadResult>, Ok<UploadResult>>> RestoreAsync(
        string name,
        int version,
        [AsParameters] ChangeQuery change,
        VersionOperations versions,
        CancellationToken cancellation
    )
    {
        var result = await versions.RestoreAsync(name, version, change.Terms(), cancellation);
        change.RequireDone(result.Preview);
        return result.Dataset is null
            ? TypedResults.Ok(result)
            : TypedResults.Created($"/api/v1/datasets/{name}/versions", result);
    }
}
