namespace Planwright.Tests.Support;

/// <summary>A clock that a test puts forward.</summary>
internal sealed class FastClock : TimeProvider
{
    public TimeSpan Ahead { get; set; }

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Ahead;
}
