using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Contracts;
using Planwright.Contracts.Api;

namespace Planwright.Gateway.Http;

internal static class HttpApi
{
    // Room for the form's own boundaries around the largest dataset.
    private const long LargestBody = DatasetLimits.Bytes + 1024 * 1024;

    public static void Prepare(IServiceCollection services)
    {
        services.ConfigureHttpJsonOptions(options => Json.Configure(options.SerializerOptions));
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.Configure<KestrelServerOptions>(options => options.Limits.MaxRequestBodySize = LargestBody);
        services.Configure<FormOptions>(options => options.MultipartBodyLengthLimit = LargestBody);
        services.AddProblemDetails().AddExceptionHandler<Problems>();
        services.AddOpenApi(options => options.AddOperationTransformer(Uploads.Describe).AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new()
            {
                Title = "Planwright",
                Version = "v1",
                Description = "Upload a dataset, start a run, follow it, and fetch its results.",
            };
            return Task.CompletedTask;
        }));
    }

    public static void Map(WebApplication app)
    {
        app.UseExceptionHandler().UseStatusCodePages().Use(BrowserGuard.GuardAsync);
        app.MapGet("/", HomePage.RenderAsync).ExcludeFromDescription();
        app.MapOpenApi("/api/{documentName}/openapi.json");

        var api = app.MapGroup("/api/v1")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status503ServiceUnavailable);
        DatasetRoutes.Map(api.MapGroup("/datasets").WithTags("Datasets"));
        RunRoutes.Map(api.MapGroup("/runs").WithTags("Runs"));
    }
}
