using Polly;

namespace Planwright.Contracts;

internal static class RetryPolicy
{
    /// <summary>Retries passing faults, quickly at first, for about <paramref name="patience"/> in all.</summary>
    public static ResiliencePipeline Retrying(TimeSpan patience, Func<Exception, bool> isPassing) =>
        new ResiliencePipelineBuilder()
            .AddRetry(
                new()
                {
                    ShouldHandle = attempt =>
                        ValueTask.FromResult(attempt.Outcome.Exception is { } error && isPassing(error)),
                    BackoffType = DelayBackoffType.Exponential,
                    Delay = TimeSpan.FromMilliseconds(125),
                    MaxDelay = TimeSpan.FromSeconds(1),
                    MaxRetryAttempts = 2 + (int)patience.TotalSeconds,
                }
            )
            .Build();
}
