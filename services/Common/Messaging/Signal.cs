namespace Planwright.Common.Messaging;

/// <summary>
/// Wakes all who wait for a change. Take <see cref="Next"/> before looking, and no change can slip between look and wait.
/// </summary>
internal sealed class Signal
{
    private TaskCompletionSource next = Fresh();

    public Task Next => Volatile.Read(ref next).Task;

    public void Raise() => Interlocked.Exchange(ref next, Fresh()).SetResult();

    private static TaskCompletionSource Fresh() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
