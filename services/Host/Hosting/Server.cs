using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;

namespace Planwright.Host.Hosting;

internal static class Server
{
    public static WebApplication Build(Deployment deployment, Listeners listeners)
    {
        // Empty, so that no stray ASPNETCORE_URLS or appsettings file can widen where it listens.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Configure(listeners.AsKestrelSettings()));
        builder.Services.AddRouting().AddGrpc();
        var routes = builder.Compose(deployment, LogLevel.Warning);
        foreach (var route in routes)
        {
            route.Prepare(builder.Services);
        }

        var server = builder.Build();
        server.MapHealthChecks("/health/ready");
        foreach (var route in routes)
        {
            route.Map(server);
        }

        if (listeners.Rpc is { } rpc)
        {
            // The services' own calls must not be reachable through the public port.
            server.Use((http, next) => IsRpc(http) && http.Connection.LocalPort != rpc.Port
                ? Results.NotFound().ExecuteAsync(http)
                : next(http));
            foreach (var endpoint in server.Services.GetServices<RpcEndpoint>())
            {
                endpoint.Map(server).WithMetadata(endpoint);
            }
        }

        return server;
    }

    private static bool IsRpc(HttpContext http) => http.GetEndpoint()?.Metadata.GetMetadata<RpcEndpoint>() is not null;
}
