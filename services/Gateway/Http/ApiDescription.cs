using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Http;

/// <summary>What the OpenAPI document cannot tell from the routes alone.</summary>
internal static class ApiDescription
{
    private const string Scheme = "bearer";

    public static void Configure(OpenApiOptions options) =>
        options
            .AddOperationTransformer(Uploads.Describe)
            .AddSchemaTransformer(DescribeConverted)
            .AddDocumentTransformer(DescribeWhole);

    private static Task DescribeWhole(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        document.Info = new()
        {
            Title = "Planwright",
            Version = "v1",
            Description = "Datasets, feeds, review cycles, runs and events.",
        };
        document.AddComponent(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = Scheme });
        document.Security = [new() { [new(Scheme, document)] = [] }];
        return Task.CompletedTask;
    }

    private static Task DescribeConverted(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        var type = Nullable.GetUnderlyingType(context.JsonTypeInfo.Type) ?? context.JsonTypeInfo.Type;
        if (type == typeof(Period))
        {
            schema.Type = JsonSchemaType.String;
            schema.Description = "A month (2026-01), an ISO week (2026-W03), a day (2026-01-15) or a whole number.";
        }
        else if (type == typeof(OptionDictionary))
        {
            schema.Type = JsonSchemaType.Object;
        }

        return Task.CompletedTask;
    }
}
