using Planwright.Contracts;

namespace Planwright.Tests.Unit.Contracts;

public class RetryPolicyTests
{
    [Theory]
    [InlineData(20, 4)]
    [InlineData(30, 3)]
    [InlineData(600, 2)]
    public async Task A_minute_of_patience_allows_fewer_attempts_the_longer_each_takes(int seconds, int expected)
    {
        var clock = new ManualClock();
        var retries = RetryPolicy.Retrying(TimeSpan.FromMinutes(1), error => error is IOException, clock);
        var attempts = 0;

        await Assert.ThrowsAsync<IOException>(async () =>
            await retries.ExecuteAsync(FailAsync, TestContext.Current.CancellationToken)
        );

        Assert.Equal(expected, attempts);

        ValueTask FailAsync(CancellationToken cancellation)
        {
            attempts++;
            clock.Seconds += seconds;
            return ValueTask.FromException(new IOException());
        }
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
