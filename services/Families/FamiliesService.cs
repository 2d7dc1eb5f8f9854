using Planwright.Common.Hosting;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Messages;
using Planwright.Families.Grouping;

namespace Planwright.Families;

/// <summary>Groups products into families that can share reserved capacity.</summary>
internal sealed class FamiliesService : IService
{
    public ServiceName Name => ServiceName.Families;

    public void Register(ServiceSetup setup) => setup.AddStore().AddStep<AssignFamilies, AssignFamiliesStep>();
}

internal sealed class AssignFamiliesStep : IStep<AssignFamilies>
{
    public async Task<IStepEnded> RunAsync(AssignFamilies command, StepContext context)
    {
        var dataset = command.Options.AppliedTo(await context.ReadAsync(command.Dataset));
        var families = FamilyAssignment.Assign(dataset, command.Options, context.Diagnostics);
        return new FamiliesAssigned(command.Step, context.Save(families), context.Diagnostics);
    }
}
