using Planwright.Common.Hosting;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Messages;
using Planwright.Uncertainty.Modelling;

namespace Planwright.Uncertainty;

/// <summary>Learns how demand departs from its forecast, and builds the scenarios that a plan is made for.</summary>
internal sealed class UncertaintyService : IService
{
    public ServiceName Name => ServiceName.Uncertainty;

    public void Register(ServiceSetup setup) => setup.AddStore().AddStep<BuildScenarios, BuildScenariosStep>();
}

internal sealed class BuildScenariosStep : IStep<BuildScenarios>
{
    public async Task<IStepEnded> RunAsync(BuildScenarios command, StepContext context)
    {
        var dataset = await context.ReadAsync(command.Dataset);
        var uncertainty = new UncertaintyModelBuilder(dataset, command.Options, context.Diagnostics).Build(
            (await context.ReadAsync(command.Pilot))?.Starts
        );
        return new ScenariosBuilt(command.Step, context.Save(uncertainty), context.Diagnostics)
        {
            AwaitsTargets = uncertainty.AwaitsTargets,
            Method = uncertainty.Method,
        };
    }
}
