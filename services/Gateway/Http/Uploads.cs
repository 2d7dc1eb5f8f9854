using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Gateway.Access;

namespace Planwright.Gateway.Http;

/// <summary>Files arrive as a form, or as a body that is one zip, workbook, CSV or JSON file.</summary>
internal static class Uploads
{
    /// <summary>With room for a form's own boundaries around the largest dataset.</summary>
    public const long LargestBody = DatasetLimits.Bytes + 1024 * 1024;

    /// <param name="role">Whoever has it on no dataset is refused before the files are read.</param>
    public static RouteHandlerBuilder TakesFiles(this RouteHandlerBuilder route, Role role) =>
        route
            .WithMetadata(new Marker(IsBatch: role == Role.Feed))
            .RequireAuthorization(AccessPolicies.OnSomeDataset(role))
            .RequireRateLimiting(RateLimits.Files);

    public static async Task<List<NamedFile>> ReadAsync(HttpRequest request)
    {
        var cancellation = request.HttpContext.RequestAborted;
        if (!Is("multipart/"))
        {
            // Only a batch can be JSON. The reader tells a workbook from a zip by its content.
            var route = request.HttpContext.GetEndpoint()?.Metadata.GetMetadata<Marker>();
            var name =
                Is(MediaTypes.Csv) ? "dataset.csv"
                : Is(MediaTypes.Json) && route is { IsBatch: true } ? "batch.json"
                : "dataset.zip";
            return await ReadAsync(name, request.Body, cancellation) is { Content.IsEmpty: false } body ? [body] : [];
        }

        try
        {
            var files = new List<NamedFile>();
            foreach (var file in (await request.ReadFormAsync(cancellation)).Files)
            {
                await using var content = file.OpenReadStream();
                files.Add(await ReadAsync(file.FileName, content, cancellation));
            }

            return files;
        }
        catch (IOException error) when (StoreFaults.IsFull(error))
        {
            // A large form waits in a temporary file while it is read.
            throw new PlanwrightException(
                FailureKind.ServiceFailed,
                "The disk of the Gateway's temporary folder is full. Free some space on it, and try again."
            );
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or (IOException and not BadHttpRequestException)
                        or InvalidOperationException
            )
        {
            throw PlanwrightException.BadInput("The form of files cannot be read.", error.Message);
        }

        bool Is(string type) => request.ContentType?.StartsWith(type, StringComparison.OrdinalIgnoreCase) == true;
    }

    public static Task Describe(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken _
    )
    {
        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<Marker>().FirstOrDefault() is { } route)
        {
            var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
            var files = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file };
            var form = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Properties = new Dictionary<string, IOpenApiSchema> { ["files"] = files },
            };
            var content = new Dictionary<string, OpenApiMediaType>
            {
                ["multipart/form-data"] = new() { Schema = form },
                [MediaTypes.Zip] = new() { Schema = file },
                [MediaTypes.Workbook] = new() { Schema = file },
                [MediaTypes.Csv] = new() { Schema = file },
            };
            if (route.IsBatch)
            {
                content[MediaTypes.Json] = new() { Schema = ApiDescription.Batch() };
            }

            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Description = "CSV files, a zip of them, or a workbook. A batch may be JSON too.",
                Content = content,
            };
        }

        return Task.CompletedTask;
    }

    private static async Task<NamedFile> ReadAsync(string name, Stream content, CancellationToken cancellation)
    {
        using var copy = new MemoryStream();
        await content.CopyToAsync(copy, cancellation);
        return new NamedFile(name, copy.GetBuffer().AsMemory(0, (int)copy.Length));
    }

    private sealed record Marker(bool IsBatch) : Microsoft.AspNetCore.Http.Metadata.IRequestSizeLimitMetadata
    {
        public long? MaxRequestBodySize => LargestBody;
    }
}
