using Planwright.Common.Workflow;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Coordinator.Runs;

/// <summary>The public events of a run.</summary>
internal static class PublicRunEvents
{
    public static PlatformEvent Started(Run run) =>
        Of(run, EventTypes.RunStarted, "started.") with
        {
            By = run.Order.By,
        };

    public static PlatformEvent Progressed(Run run) =>
        Of(
            run,
            EventTypes.RunProgressed,
            $"is {run.Stage.Title().ToLowerInvariant()}{(run.Progress is { } detail ? $": {detail}" : "")}."
        );

    public static PlatformEvent Ended(Run run) =>
        Of(
            run,
            EventTypes.RunEnded,
            run.Status switch
            {
                RunStatus.Succeeded => "succeeded.",
                RunStatus.Cancelled => "was cancelled.",
                _ => $"failed. {run.Failure?.Cause}",
            }
        );

    private static PlatformEvent Of(Run run, string type, string what) =>
        new(type, run.Order.Dataset, $"{run.Order.Command.Noun(run.Order.Purpose)} {what}")
        {
            Run = run.Order.Id.Value,
            Version = run.Order.Version,
            Period = run.Order.Period,
            Status = run.Status,
            Stage = run.Status == RunStatus.Running ? run.Stage.Spelt() : null,
        };
}
