using Planwright.Contracts;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Workflow;

/// <summary>All that a run does in one stage: whom it asks, what it asks, and what it makes of the answer.</summary>
/// <param name="Commands">
/// Those that still await an answer. They follow from the run alone, so they can be sent again at any time.
/// </param>
/// <param name="Record">Puts an answer on the run.</param>
/// <param name="Next">The stage that follows a recorded answer; null when the run is done.</param>
internal sealed record StageDefinition(
    Stage Stage,
    ServiceName Worker,
    Func<Run, IReadOnlyList<IStepCommand>> Commands,
    Func<Run, IRunEvent, Run> Record,
    Func<Run, IRunEvent, Stage?> Next
)
{
    public bool CanBeCancelled { get; init; } = true;

    /// <summary>For a stage that sends several commands at once: how many have been answered, in words.</summary>
    public Func<Run, string>? PartsDone { get; init; }

    public static StageDefinition Of<TAnswer>(
        Stage stage,
        ServiceName worker,
        Func<Run, IReadOnlyList<IStepCommand>> commands,
        Func<Run, TAnswer, Run> record,
        Func<Run, TAnswer, Stage?> next
    )
        where TAnswer : class, IStepEnded
    {
        return new(
            stage,
            worker,
            commands,
            (run, answer) => record(run, Expected(answer)),
            (run, answer) => next(run, Expected(answer))
        );

        TAnswer Expected(IRunEvent answer) =>
            answer as TAnswer
            ?? throw new ArgumentException($"{answer.GetType().Name} does not answer {stage}.", nameof(answer));
    }
}
