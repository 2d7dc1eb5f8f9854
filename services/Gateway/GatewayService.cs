using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Gateway.Http;

namespace Planwright.Gateway;

/// <summary>The platform's public face. It keeps nothing of its own.</summary>
internal sealed class GatewayService : IService
{
    public ServiceName Name => ServiceName.Gateway;

    public void Register(ServiceSetup setup) => setup
        .AddRoutes(HttpApi.Prepare, HttpApi.Map)
        .Services.AddSingleton<Planner>().AddSingleton<IPlanner>(provider => provider.GetRequiredService<Planner>());
}
