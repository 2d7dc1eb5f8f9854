using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Host.Examples;

namespace Planwright.Host.Hosting;

internal static class Server
{
    // Requests get this long to end. A step that is cut short goes back to its queue, and a run is followed again.
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(15);

    /// <param name="adjust">Replaces parts of the platform.</param>
    public static WebApplication Build(
        Deployment deployment,
        Listeners listeners,
        Action<IServiceCollection>? adjust = null
    )
    {
        // Empty, so that no stray ASPNETCORE_URLS or appsettings file can widen where it listens.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(listeners.Open);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeToStop);
        builder.Services.AddSingleton(ExampleCatalogue.Samples).AddRouting().AddGrpc();
        builder.AddMonitoring(deployment);
        var routes = builder.Compose(deployment, LogLevel.Warning);
        foreach (var route in routes)
        {
            route.Prepare(builder.Services);
        }

        adjust?.Invoke(builder.Services);
        var server = builder.Build();
        server.MapMonitoring(deployment);
        if (listeners.Rpc is { } rpc)
        {
            server.Use(
                (http, next) =>
                    RefusalOf(http, rpc.Port, deployment.Security) is { } refusal
                        ? refusal.ExecuteAsync(http)
                        : next(http)
            );
            foreach (var endpoint in server.Services.GetServices<RpcEndpoint>())
            {
                // No user signs in to these. The check above asks for the services' key instead.
                endpoint.Map(server).WithMetadata(endpoint).AllowAnonymous();
            }
        }

        foreach (var route in routes)
        {
            route.Map(server);
        }

        return server;
    }

    /// <summary>The services' own calls are answered on their own port alone, and only to one another.</summary>
    private static IResult? RefusalOf(HttpContext http, int rpcPort, SecuritySettings security) =>
        http.GetEndpoint()?.Metadata.GetMetadata<RpcEndpoint>() is null ? null
        : http.Connection.LocalPort != rpcPort ? TypedResults.NotFound()
        : SecuritySettings.Matches(SecuritySettings.Bearer(http.Request.Headers.Authorization), security.ServiceKey)
            ? null
        : TypedResults.Unauthorized();
}
