using Planwright.Common.Steps;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Solver.Promising;

namespace Planwright.Solver;

internal sealed class FindPromiseStep(MemoryBudget budget) : IStep<FindPromise>
{
    public async Task<IStepEnded> RunAsync(FindPromise command, StepContext context)
    {
        var basis = new PromiseBasis(
            await context.ReadAsync(command.Dataset),
            await context.ReadAsync(command.Plan.Uncertainty),
            await context.ReadAsync(command.Plan.Plan),
            await context.ReadAsync(command.Plan.Evaluation),
            command.Plan.Options
        )
        {
            Families = await context.ReadAsync(command.Plan.Families),
        };
        var size = PlanSize.Of(basis.Dataset.Network, basis.MeanPath(), basis.Options);
        using var memory = await context.ReserveAsync(budget, size.ToSolve());
        var answer = new PromiseStudy(basis, command.Enquiry, context.Diagnostics, context.Cancellation).Answer();
        return new PromiseFound(command.Step, answer, context.Diagnostics);
    }
}
