namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Parts that do not affect each other, so that their costs and bounds add up and their searches do not multiply.
/// </summary>
internal sealed class IndependentParts : SearchNode
{
    private readonly ServiceTimeSolution settled;
    private readonly SearchNode[] parts;

    public IndependentParts(ServiceTimeSolution settled, SearchNode[] parts, double bound, ServiceTimeSolution best)
        : base(bound, best)
    {
        this.settled = settled;
        this.parts = parts;
        Footprint = parts.Sum(part => part.Footprint);
    }

    protected override SearchNode Work(double cutoff, SearchBudget budget)
    {
        var bound = settled.Cost + parts.Sum(part => part.Bound);
        var widest = parts.Select(Gap).DefaultIfEmpty().Max();
        for (var index = 0; index < parts.Length && bound < cutoff; index++)
        {
            var part = parts[index];
            if (Gap(part) > 0 && Gap(part) >= widest / 2)
            {
                var others = bound - part.Bound;
                parts[index] = part = part.Advance(cutoff - others, budget);
                bound = part.Bound >= cutoff - others ? cutoff : others + part.Bound;
            }
        }

        var cost = settled.Cost + parts.Sum(part => part.Best.Cost);
        Footprint = parts.Sum(part => part.Footprint);
        Record(bound, settled with { Cost = cost, Parts = Array.ConvertAll(parts, part => part.Best) }, cutoff);
        return this;
    }

    private static double Gap(SearchNode part) => part.Best.Cost - part.Bound;
}
