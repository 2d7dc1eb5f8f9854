using Microsoft.AspNetCore.Http;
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
        setup.Services.AddTransient<PromiseOperations>().AddTransient<MonthlyPlanOperations>();
        if (!setup.Deployment.IsServer)
        {
            setup.Services.AddSingleton(Caller.Local).AddSingleton<IPlanner, InProcessPlanner>();
            return;
        }

        setup
            .AddStore()
            .AddAnnouncements()
            .AddPeriodicWorker<ServiceWatch>(when: setup.Deployment.Addresses.Count > 0)
            .AddRoutes(services => HttpApi.Prepare(services, setup.Deployment.Security), HttpApi.Map)
            .Services.AddSingleton<Keys>()
            .AddSingleton<Sessions>()
            .AddSingleton<StatusReader>()
            .AddTransient<ExpectedFeedOperations>()
            .AddHttpContextAccessor()
            .AddScoped(CurrentCaller)
            .AddTransient<CapacityOperations>()
            .AddTransient<VersionOperations>()
            .AddTransient<EventOperations>()
            .AddTransient<AdminOperations>()
            .AddTransient<ReleaseOperations>()
            .AddTransient<WorkListOperations>()
            .AddTransient<EditOperations>()
            .AddTransient<DashboardRequest>();
    }

    /// <summary>No operation can be built without a caller, so even an open route cannot reach one.</summary>
    private static Caller CurrentCaller(IServiceProvider services) =>
        services.GetRequiredService<IHttpContextAccessor>().HttpContext?.User.ToCaller() ?? throw Caller.Missing();
}
