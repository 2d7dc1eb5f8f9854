using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Planwright.Contracts;
using Planwright.Contracts.Api;

namespace Planwright.Gateway.Http;

/// <summary>A dataset arrives as a form of files, or as a body that is one zip, workbook or CSV file.</summary>
internal static class Uploads
{
    public static RouteHandlerBuilder TakesFiles(this RouteHandlerBuilder route) => route.WithMetadata(new Marker());

    public static async Task<List<NamedFile>> ReadAsync(HttpRequest request)
    {
        var cancellation = request.HttpContext.RequestAborted;
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) != true)
        {
            // The reader tells a workbook from a zip by its content.
            var isText = request.ContentType?.StartsWith(MediaTypes.Csv, StringComparison.OrdinalIgnoreCase) == true;
            return [await ReadAsync(isText ? "dataset.csv" : "dataset.zip", request.Body, cancellation)];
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
        catch (Exception error)
            when (error is InvalidDataException or (IOException and not BadHttpRequestException) or InvalidOperationException)
        {
            throw RunFailedException.BadInput("The form of files cannot be read.", error.Message);
        }
    }

    public static Task Describe(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken _)
    {
        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<Marker>().Any())
        {
            var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
            var files = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file };
            var form = new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                Properties = new Dictionary<string, IOpenApiSchema> { ["files"] = files },
            };
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Description = "The dataset's CSV files, a zip of them, or a workbook.",
                Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["multipart/form-data"] = new() { Schema = form },
                    ["application/zip"] = new() { Schema = file },
                    [MediaTypes.Workbook] = new() { Schema = file },
                    [MediaTypes.Csv] = new() { Schema = file },
                },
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

    private sealed class Marker;
}
