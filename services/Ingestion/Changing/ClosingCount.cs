using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Changing;

/// <summary>Mends a count of the end of a period that was fed as the stock at its start.</summary>
internal static class ClosingCount
{
    /// <param name="opening">A version of the same period from before the count.</param>
    /// <exception cref="PlanwrightException">No count lies between the two.</exception>
    public static Dataset MoveToClose(Dataset latest, Dataset opening)
    {
        var now = latest.Settings.CurrentPeriod;
        var points = latest.Network.Points.ToList();
        var counted =
            opening.Settings.CurrentPeriod == now && opening.Network.HasShapeOf(latest.Network)
                ? points
                    .Index()
                    .Where(point => point.Item.OnHand != opening.Network.Points[point.Index].OnHand)
                    .ToList()
                : [];
        if (counted.Count == 0)
        {
            throw PlanwrightException.Conflict($"No stock has been counted since the plan for {now} was made.");
        }

        var counts = latest.StockCounts.ToList();
        var closed = counts.Where(count => count.Period == now + 1).Select(count => count.Point).ToHashSet();
        foreach (var (index, point) in counted)
        {
            var before = opening.Network.Points[index];
            points[index] = point with { OnHand = before.OnHand, Lots = before.Lots };

            // A closing count that was given as one stands.
            if (!closed.Contains(index))
            {
                var lots = point.Lots.SequenceEqual(before.Lots) ? null : point.Lots;
                counts.Add(new StockCount(index, now + 1, point.OnHand) { Lots = lots });
            }
        }

        return latest with
        {
            Network = latest.Network with { Points = points },
            StockCounts = counts,
        };
    }
}
