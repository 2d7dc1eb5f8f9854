namespace Planwright.Contracts.Options;

/// <summary>A named way to plan.</summary>
/// <param name="Options">All its options, those of the run included.</param>
/// <param name="Point">Where it lies on a frontier, if it is part of a sweep.</param>
internal sealed record Policy(string Name, IReadOnlyDictionary<string, string> Options, SweepPoint? Point = null);

internal sealed record SweepPoint(string Curve, string Option, string Value);
