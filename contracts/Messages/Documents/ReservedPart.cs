namespace Planwright.Contracts.Documents;

/// <param name="FirmStarts">By operation and period. What a scenario starts beyond these is recourse.</param>
internal sealed record ReservedPart(IReadOnlyList<Family> Families, double[][] FirmStarts, IReadOnlyList<Reserve> Reserves);

/// <summary>Capacity that is kept for a family's recourse, by period.</summary>
internal sealed record Reserve(int Family, int Resource, double[] Quantity);
