namespace Planwright.Coordinator.Events;

/// <summary>Why a receiver did not take an event, and what it asks for.</summary>
/// <param name="IsGone">Whether it wants no more events.</param>
internal sealed record WebhookRefusal(string Cause, bool IsGone = false, TimeSpan? RetryAfter = null)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(6);
    private static readonly TimeSpan LongestRequestedPause = TimeSpan.FromDays(1);

    /// <summary>It doubles from a second with each attempt, unless the receiver has asked for a longer one.</summary>
    public TimeSpan PauseAfter(int attempts)
    {
        var own = Math.Min(Math.Pow(2, attempts - 1), LongestPause.TotalSeconds);
        var requested = Math.Min(RetryAfter?.TotalSeconds ?? 0, LongestRequestedPause.TotalSeconds);
        return TimeSpan.FromSeconds(Math.Max(own, requested));
    }
}
