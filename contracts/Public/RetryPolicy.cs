using Polly;
using Polly.Retry;

namespace Planwright.Contracts;

internal static class RetryPolicy
{
    private static readonly ResiliencePropertyKey<long> FirstFault = new(nameof(FirstFault));

    /// <summary>
    /// Retries passing faults, quickly at first, until <paramref name="patience"/> has gone by since the first of them.
    /// The time before that does not count, since a call may rightly take long.
    /// </summary>
    public static ResiliencePipeline Retrying(
        TimeSpan patience,
        Func<Exception, bool> isPassing,
        TimeProvider? time = null
    )
    {
        var clock = time ?? TimeProvider.System;
        return new ResiliencePipelineBuilder()
            .AddRetry(
                new()
                {
                    ShouldHandle = attempt =>
                        ValueTask.FromResult(
                            attempt.Outcome.Exception is { } error && isPassing(error) && HasTimeLeft(attempt)
                        ),
                    BackoffType = DelayBackoffType.Exponential,
                    Delay = TimeSpan.FromMilliseconds(125),
                    MaxDelay = TimeSpan.FromSeconds(1),
                    MaxRetryAttempts = int.MaxValue,
                }
            )
            .Build();

        bool HasTimeLeft(RetryPredicateArguments<object> attempt)
        {
            if (attempt.AttemptNumber == 0)
            {
                attempt.Context.Properties.Set(FirstFault, clock.GetTimestamp());
            }

            return clock.GetElapsedTime(attempt.Context.Properties.GetValue(FirstFault, 0)) < patience;
        }
    }
}
