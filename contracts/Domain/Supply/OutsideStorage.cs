namespace Planwright.Contracts.Supply;

internal static class OutsideStorage
{
    /// <summary>
    /// Moves out what does not fit, starting with what costs least extra outside. Points that tie share pro rata.
    /// </summary>
    /// <returns>Units outside, by point and node.</returns>
    public static double[][] Allocate(Network network, double[][] stock, int nodes)
    {
        var outside = Grid.Of<double>(stock.Length, nodes);
        foreach (var site in network.Sites)
        {
            if (site.StorageCapacity is not { } room)
            {
                continue;
            }

            var points = network.PointsAt(site);
            var tiers = points
                .Where(point => network.Points[point].OverflowCost is not null)
                .GroupBy(point => network.Points[point].OverflowCost - network.Points[point].HoldingCost)
                .OrderBy(tier => tier.Key)
                .ToList();
            for (var node = 0; node < nodes; node++)
            {
                // A site that is just full, up to rounding, stores nothing outside.
                var over = points.Sum(point => stock[point][node]) - room;
                var excess = over > 1e-11 * room ? over : 0;
                foreach (var tier in tiers)
                {
                    var held = tier.Sum(point => stock[point][node]);
                    var moved = tier.Key < 0 ? held : Math.Min(held, Math.Max(0, excess));
                    excess -= moved;
                    foreach (var point in tier)
                    {
                        outside[point][node] = moved > 0 ? moved * stock[point][node] / held : 0;
                    }
                }
            }
        }

        return outside;
    }
}
