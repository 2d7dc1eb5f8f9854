namespace Planwright.Contracts.Supply;

/// <summary>
/// Moves out what does not fit in a site, starting with what costs least extra outside. Points that tie share pro rata.
/// </summary>
internal sealed class OutsideStorage
{
    /// <summary>For each limited site: its points that can store outside, by how much more that costs.</summary>
    private readonly List<List<IGrouping<double?, int>>> tiers;

    public OutsideStorage(Network network)
    {
        LimitedSites =
        [
            .. network
                .Sites.Where(site => site.StorageCapacity is not null)
                .Select(site => (site, network.PointsAt(site))),
        ];
        tiers =
        [
            .. LimitedSites.Select(site =>
                site.Points.Where(point => network.Points[point].OverflowCost is not null)
                    .GroupBy(point => network.Points[point].OverflowCost - network.Points[point].HoldingCost)
                    .OrderBy(tier => tier.Key)
                    .ToList()
            ),
        ];
    }

    public IReadOnlyList<(Site Site, int[] Points)> LimitedSites { get; }

    /// <returns>Units outside, by point.</returns>
    public double[] Allocate(double[] stock)
    {
        var outside = new double[stock.Length];
        foreach (var ((site, points), ofSite) in LimitedSites.Zip(tiers))
        {
            // A site that is just full, up to rounding, stores nothing outside.
            var room = site.StorageCapacity ?? 0;
            var over = points.Sum(point => stock[point]) - room;
            var excess = over > 1e-11 * room ? over : 0;
            foreach (var tier in ofSite)
            {
                var held = tier.Sum(point => stock[point]);
                var moved = tier.Key < 0 ? held : Math.Min(held, Math.Max(0, excess));
                excess -= moved;
                foreach (var point in tier)
                {
                    outside[point] = moved > 0 ? moved * stock[point] / held : 0;
                }
            }
        }

        return outside;
    }
}
