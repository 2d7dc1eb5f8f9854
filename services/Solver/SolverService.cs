using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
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

    public void Register(ServiceSetup setup) => setup.AddStore().AddStep<SolvePlan, SolvePlanStep>().Services.AddSingleton<WarmEngines>();
}

internal sealed class SolvePlanStep(WarmEngines engines) : IStep<SolvePlan>
{
    public async Task<IStepEnded> RunAsync(SolvePlan command, StepContext context)
    {
        var (dataset, outlook) = (await context.ReadAsync(command.Dataset), await context.ReadAsync(command.Outlook));
        var problem = PlanningProblem.Of(dataset, outlook, command.Options, await context.ReadAsync(command.Targets), await context.ReadAsync(command.Families));
        var plan = engines.Use(command.Dataset.Session, command.Options.Solver, engine =>
        {
            var search = new PlanSearch(engine, context.Remarks, context.Cancellation);
            context.Progress = search.Describe;
            return search.Solve(problem);
        });
        return new PlanSolved(command.Step, context.Save(plan), plan.Objective, context.Seconds, context.Remarks);
    }
}
