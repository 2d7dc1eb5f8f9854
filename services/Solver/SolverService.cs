using Planwright.Common.Hosting;
using Planwright.Common.Optimisation;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Messages;
using Planwright.Solver.Model;
using Planwright.Solver.Search;

namespace Planwright.Solver;

/// <summary>Finds the most profitable plan over a scenario tree.</summary>
internal sealed class SolverService : IService
{
    public ServiceName Name => ServiceName.Solver;

    public void Register(ServiceSetup setup) => setup.AddStore().AddStep<SolvePlan, SolvePlanStep>();
}

internal sealed class SolvePlanStep : IStep<SolvePlan>
{
    public async Task<IStepEnded> RunAsync(SolvePlan command, StepContext context)
    {
        var (dataset, outlook) = (await context.ReadAsync(command.Dataset), await context.ReadAsync(command.Outlook));
        var problem = PlanningProblem.Of(dataset, outlook, command.Options, await context.ReadAsync(command.Targets));
        using var engine = Engines.Open(command.Options.Solver);
        var search = new PlanSearch(engine, context.Remarks, context.Cancellation);
        context.Progress = search.Describe;
        var plan = search.Solve(problem);
        return new PlanSolved(command.Step, context.Save(plan), plan.Objective, context.Seconds, context.Remarks);
    }
}
