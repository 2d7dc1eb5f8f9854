using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard;
using Planwright.Gateway.Streams;

namespace Planwright.Gateway.Http;

internal static class HttpApi
{
    /// <summary>Of any request but one that takes files.</summary>
    public const int LargestBodyMegabytes = 4;

    /// <summary>Reads JSON as strictly as the routes do.</summary>
    public static JsonSerializerOptions RequestJson { get; } =
        RefuseNulls(Json.Configure(new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver() }));

    public static void Prepare(IServiceCollection services, SecuritySettings security)
    {
        services.ConfigureHttpJsonOptions(options => RefuseNulls(Json.Configure(options.SerializerOptions)));
        services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.Configure<KestrelServerOptions>(options =>
            options.Limits.MaxRequestBodySize = LargestBodyMegabytes * 1024 * 1024
        );
        services.Configure<FormOptions>(options => options.MultipartBodyLengthLimit = Uploads.LargestBody);
        services.AddProblemDetails().AddExceptionHandler<ProblemResponses>().AddOpenApi(ApiDescription.Configure);
        services.AddSignIn(security).AddAccessPolicies();
        services.AddSingleton<IAuthorizationMiddlewareResultHandler, AuthorizationResponses>();
        RateLimits.Add(services);
    }

    public static void Map(WebApplication app)
    {
        app.UseWhen(IsPublic, front =>
            front
                .UseExceptionHandler()
                .UseStatusCodePages(unanswered => ProblemResponses.WriteForStatusAsync(unanswered.HttpContext))
                .Use(GuardAsync)
        );
        if (app.Services.GetRequiredService<Deployment>().Security.Oidc?.Client is not null)
        {
            app.Use(OidcSignIn.RestoreSchemeAsync);
        }

        app.UseAuthentication();

        // The limit comes before a refusal, so that guesses at keys count too.
        app.UseWhen(IsPublic, front => front.UseRateLimiter());
        app.UseAuthorization();
        app.Use(UnknownParameters.WarnAsync);

        app.MapOpenApi("/api/{documentName}/openapi.json").AllowAnonymous();
        var api = app.MapGroup("/api/v1");
        foreach (var status in ProblemResponses.Statuses)
        {
            api.ProducesProblem(status);
        }

        DatasetRoutes.Map(api.MapGroup("/datasets").WithTags("Datasets"));
        VersionRoutes.Map(api.MapGroup("/datasets/{name}/versions/{version:int}").WithTags("Datasets"));
        BatchRoutes.Map(api.MapGroup("").WithTags("Feeds"));
        ExpectedFeedRoutes.Map(api.MapGroup("/datasets/{name}").WithTags("Feeds"));
        CycleRoutes.Map(api.MapGroup("/datasets/{name}").WithTags("Reviews"));
        WorkListRoutes.Map(api.MapGroup("/datasets/{name}").WithTags("Orders"));
        EditRoutes.Map(api.MapGroup("/datasets/{name}").WithTags("Edits"));
        ReleaseRoutes.Map(api.MapGroup("/datasets/{name}").WithTags("Orders"));
        RunRoutes.Map(api.MapGroup("/runs").WithTags("Runs"));
        RunRoutes.MapOfDataset(api.MapGroup("/datasets/{name}").WithTags("Runs"));
        PromiseRoutes.Map(api.MapGroup("").WithTags("Orders"));
        EventRoutes.Map(api.MapGroup("").WithTags("Events"));
        AdminRoutes.Map(api.MapGroup("").WithTags("Administration").RequireAuthorization(AccessPolicies.PlatformAdmin));
        app.MapGrpcService<LiveRpc>();
        DashboardRoutes.Map(app);
    }

    /// <summary>The services' own calls have a port and a key of their own.</summary>
    private static bool IsPublic(HttpContext http) => http.GetEndpoint()?.Metadata.GetMetadata<RpcEndpoint>() is null;

    private static Task GuardAsync(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.XContentTypeOptions = "nosniff";
        CrossSiteGuard.Check(http.Request, http.RequestServices.GetRequiredService<Deployment>().Security);
        return next(http);
    }

    /// <summary>
    /// A null where none may be is the caller's mistake, and is named as one. Annotations do not reach into lists.
    /// </summary>
    private static JsonSerializerOptions RefuseNulls(JsonSerializerOptions options)
    {
        options.RespectNullableAnnotations = true;
        options.TypeInfoResolver = options.TypeInfoResolver?.WithAddedModifier(type =>
        {
            if (
                type is { Kind: JsonTypeInfoKind.Enumerable, Type.IsGenericType: true }
                && type.Type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>)
            )
            {
                type.OnDeserialized = list => _ = ((IList)list).Contains(null) ? throw new JsonException() : list;
            }
        });
        return options;
    }
}
