using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Messages;
using Planwright.Solver.Studies;

namespace Planwright.Solver;

/// <summary>Finds the most profitable plan over a scenario tree.</summary>
internal sealed class SolverService : IService
{
    public ServiceName Name => ServiceName.Solver;

    public void Register(ServiceSetup setup) =>
        setup
            .AddStore()
            .AddStep<SolvePlan, SolvePlanStep>()
            .Services.AddSingleton<EngineCache>()
            .AddSingleton<StockValueCache>();
}

internal sealed class SolvePlanStep(EngineCache engines, StockValueCache stockValues) : IStep<SolvePlan>
{
    public async Task<IStepEnded> RunAsync(SolvePlan command, StepContext context)
    {
        var dataset = await context.ReadAsync(command.Dataset);
        var uncertainty = await context.ReadAsync(command.Uncertainty);

        // A backtest's review is never shown or explained.
        var isShown = command.Dataset.Snapshot is null;
        var options = isShown ? command.Options : command.Options with { ModelFormat = null };
        var targets = await context.ReadAsync(command.Targets);
        var families = await context.ReadAsync(command.Families);
        context.Progress = () => "learning the value of stock";
        var values = options.TerminalValue
            ? stockValues.For(command.Dataset.Version, dataset, options, context.Cancellation)
            : [];
        var order = new PlanRequest(dataset, uncertainty, options, context.Diagnostics, context.Cancellation)
        {
            Targets = targets,
            Families = families,
            StockValues = values,
            PricesCapacity = isShown,
            Report = progress => context.Progress = progress,
        };

        // The iterations of a loop are a session too.
        var session = command.Dataset.Session ?? (options.Loops ? command.Step.Run.Value : null);
        var plan = engines.Use(session, options.Solver, order.Solve);
        return new PlanSolved(command.Step, context.Save(plan), plan.Objective, context.Seconds, context.Diagnostics);
    }
}
