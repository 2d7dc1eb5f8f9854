using Planwright.Common.Steps;
using Planwright.Contracts.Messages;
using Planwright.Evaluation.Backtesting;

namespace Planwright.Evaluation;

internal sealed class BookPeriodStep : IStep<BookPeriod>
{
    public async Task<IStepEnded> RunAsync(BookPeriod command, StepContext context)
    {
        var dataset = await context.ReadAsync(command.Dataset);
        var planned = await context.ReadAsync(command.Plan.Dataset);
        var uncertainty = await context.ReadAsync(command.Plan.Uncertainty);
        var plan = await context.ReadAsync(command.Plan.Plan);
        var close = new LiveClose(dataset, planned, command.Options, context.Diagnostics).Book(
            command.Dataset.Version,
            uncertainty,
            plan,
            context.Cancellation
        );
        return new PeriodBooked(command.Step, context.Save(close), context.Diagnostics);
    }
}
