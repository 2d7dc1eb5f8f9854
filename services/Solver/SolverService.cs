using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Common.Messaging;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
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
            .AddStep<FindPromise, FindPromiseStep>()
            .AddLargeStep<SolveLargePlan, SolveLargePlanStep>(BusTopology.LargeSolves)
            .Services.AddSingleton<EngineCache>()
            .AddSingleton<StockValueCache>();
}

internal sealed class SolvePlanStep(EngineCache engines, StockValueCache stockValues, MemoryBudget budget)
    : IStep<SolvePlan>
{
    /// <summary>The iterations of a loop are a session too.</summary>
    public static Guid? SessionOf(SolvePlan command) =>
        command.Dataset.Session ?? (command.Options.Loops ? command.Step.Run.Value : null);

    public async Task<IStepEnded> RunAsync(SolvePlan command, StepContext context)
    {
        var dataset = await context.ReadAsync(command.Dataset);
        var uncertainty = await context.ReadAsync(command.Uncertainty);
        var size = PlanSize.Of(dataset.Network, uncertainty.Tree, command.Options);
        using var memory = await context.ReserveAsync(budget, size.ToSolve());

        // A backtest's review is never shown or explained.
        var isShown = command.Dataset.Snapshot is null;
        var options = isShown ? command.Options : command.Options with { ModelFormat = null };
        var targets = await context.ReadAsync(command.Targets);
        var families = await context.ReadAsync(command.Families);
        context.Progress = () => options.TerminalValue ? "learning the value of stock" : "building the model";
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

        var made = await context.ReadAsync(command.Measures);
        var plan = engines.Use(SessionOf(command), options.Solver, engine =>
            made is null
                ? order.Solve(engine)
                : made with
                {
                    CapacityStudy = new CapacityTrials(order, made, engine).Run(),
                }
        );
        return new PlanSolved(command.Step, context.Save(plan), plan.Objective, context.Seconds, context.Diagnostics);
    }
}
