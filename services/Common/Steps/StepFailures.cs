using Planwright.Contracts;

namespace Planwright.Common.Steps;

internal static class StepFailures
{
    /// <summary>What the user is told of an exception in a step.</summary>
    public static Failure Of(ServiceName service, Exception error) =>
        error switch
        {
            PlanwrightException expected => expected.Failure,
            _ when error.GetBaseException() is OutOfMemoryException => Failure.Of(
                service,
                "ran out of memory on this run. Use fewer scenarios, periods or items, or give the program more memory."
            ),
            _ => Failure.Of(service, $"failed: {error.Message}"),
        };
}
