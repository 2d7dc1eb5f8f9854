namespace Planwright.Contracts.Supply;

/// <summary>Operations that share one setup on a resource, in any period in which one of them runs.</summary>
/// <param name="SetupTime">The longest that any of them states.</param>
internal sealed record SetupGroup(int Resource, string Name, double SetupTime, IReadOnlyList<int> Operations);
