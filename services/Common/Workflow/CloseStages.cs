using Planwright.Contracts;
using Planwright.Contracts.Messages;
using static Planwright.Common.Workflow.Stages;

namespace Planwright.Common.Workflow;

/// <summary>The stages of a period's close. A dataset that is rolling on cannot be called back.</summary>
internal static class CloseStages
{
    public static IReadOnlyList<StageDefinition> All { get; } =
    [
        StageDefinition.Of<PeriodBooked>(
            Stage.Booking,
            ServiceName.Evaluation,
            commands: run => [new BookPeriod(run.Step, run.Order.View(), Needed(run.Order.CarriedOut), run.Options)],
            record: (run, booked) => run with { Close = booked.Close },
            next: (_, _) => Stage.Rolling
        ),
        StageDefinition.Of<DatasetRolled>(
            Stage.Rolling,
            ServiceName.Ingestion,
            commands: run => [new RollForward(run.Step, run.Order.Dataset, Needed(run.Close), Needed(run.Order.By))],
            record: (run, _) => run,
            next: (_, _) => null
        ) with
        {
            CanBeCancelled = false,
        },
    ];
}
