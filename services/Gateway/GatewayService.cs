using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard;
using Planwright.Gateway.Http;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway;

/// <summary>
/// The platform's public face: REST, gRPC streams and the dashboard, all through the same operations and roles.
/// </summary>
internal sealed class GatewayService : IService
{
    public ServiceName Name => ServiceName.Gateway;

    public void Register(ServiceSetup setup)
    {
        setup.Services.AddTransient<DatasetOperations>().AddTransient<RunOperations>().AddTransient<CycleOperations>();
        if (!setup.Deployment.IsServer)
        {
            setup.Services.AddSingleton(Caller.Local).AddSingleton<IPlanner, InProcessPlanner>();
            return;
        }

        setup
            .AddStore()
            .AddAnnouncements()
            .AddRoutes(HttpApi.Prepare, HttpApi.Map)
            .Services.AddSingleton<Keys>()
            .AddSingleton<Sessions>()
            .AddSingleton<Tokens>()
            .AddSingleton<SignIn>()
            .AddHttpContextAccessor()
            .AddTransient(SignIn.CurrentCaller)
            .AddTransient<EventOperations>()
            .AddTransient<AdminOperations>()
            .AddTransient<DashboardRequest>();
    }
}
