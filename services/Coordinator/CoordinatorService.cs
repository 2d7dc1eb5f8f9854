using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Rpc;

namespace Planwright.Coordinator;

/// <summary>Drives each run from step to step.</summary>
internal sealed class CoordinatorService : IService
{
    public ServiceName Name => ServiceName.Coordinator;

    public void Register(ServiceSetup setup) => setup
        .AddStore()
        .AddOutbox()
        .AddListener<StepListener>()
        .AddRpc<RunsRpc>(Runs.BindService)
        .Services.AddSingleton<RunStore>().AddHostedService<Watchdog>();
}
