using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Planwright.Common.Hosting;

/// <summary>A gRPC service of this process, ready to be bound either way.</summary>
internal sealed record RpcEndpoint(
    Action<ServiceBinderBase> Bind,
    Func<IEndpointRouteBuilder, IEndpointConventionBuilder> Map
)
{
    public static void Register<TService>(IServiceCollection services, Action<ServiceBinderBase, TService> bind)
        where TService : class
    {
        services.AddSingleton<TService>();
        services.AddSingleton(provider => new RpcEndpoint(
            binder => bind(binder, provider.GetRequiredService<TService>()),
            routes => routes.MapGrpcService<TService>()
        ));
    }
}
