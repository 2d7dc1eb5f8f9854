using Planwright.Contracts;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Operations;

/// <summary>Puts a plan beside the one that the last meeting agreed on.</summary>
internal sealed class MonthlyPlanOperations(RunOperations runs, CycleOperations cycles)
{
    /// <param name="against">If null, the last approved plan other than this one, if it is still kept.</param>
    public async Task<MonthlyPlan> ReadAsync(Guid run, Guid? against, CancellationToken cancellation)
    {
        var result = await runs.ReadPlanAsync(run, cancellation);
        var published = (await cycles.FindAsync(result.Run.Dataset, cancellation)).Published;
        var approved = published?.Run == run ? published.Replaces : published?.Run;
        try
        {
            return new(
                result,
                (against ?? approved) is { } other ? await runs.ReadPlanAsync(other, cancellation) : null
            );
        }
        catch (PlanwrightException error) when (against is null && error.Failure.Kind == FailureKind.NotFound)
        {
            return new(result, null);
        }
    }
}
