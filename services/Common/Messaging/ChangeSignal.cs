using System.Diagnostics;

namespace Planwright.Common.Messaging;

/// <summary>
/// Wakes all who wait for a change. Take <see cref="Next"/> before looking, and no change can slip between look and
/// wait.
/// </summary>
internal sealed class ChangeSignal
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private TaskCompletionSource next = Fresh();

    public Task Next => Volatile.Read(ref next).Task;

    public void Raise() => Interlocked.Exchange(ref next, Fresh()).SetResult();

    /// <summary>
    /// Looks again at each change, and each second for those of other replicas, until it is content or time is up.
    /// </summary>
    public async Task<T> WatchAsync<T>(
        Func<Task<T>> look,
        Func<T, bool> isContent,
        TimeSpan wait,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var changed = Next;
            var seen = await look();
            var left = wait - clock.Elapsed;
            if (isContent(seen) || left <= TimeSpan.Zero)
            {
                return seen;
            }

            await changed
                .WaitAsync(left < PollInterval ? left : PollInterval, cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static TaskCompletionSource Fresh() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
