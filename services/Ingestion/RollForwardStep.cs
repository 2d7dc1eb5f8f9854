using Planwright.Common.Steps;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Changing;

namespace Planwright.Ingestion;

/// <summary>Makes the version that opens the period after a close.</summary>
internal sealed class RollForwardStep(VersionStore versions) : IStep<RollForward>
{
    public bool IsIrrevocable => true;

    public async Task<IStepEnded> RunAsync(RollForward command, StepContext context)
    {
        var close = await context.ReadAsync(command.Close);
        var booked = await context.ReadAsync(close.Booked);
        await versions.ReviseAsync(command.Dataset, $"{command.Step}", Roll, context.Cancellation, basis: close.Booked);
        return new DatasetRolled(command.Step, context.Diagnostics);

        NewVersion Roll(Dataset latest) =>
            new(
                PeriodRollover.Forward(latest, booked, close, context.Diagnostics),
                VersionCause.Close,
                command.By,
                $"Rolled on to {close.Figures.Period + 1}."
            )
            {
                Announce = versioned => versioned with { Closed = close.Figures },
            };
    }
}
