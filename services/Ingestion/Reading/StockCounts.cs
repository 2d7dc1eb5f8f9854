using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading;

internal static class StockCounts
{
    /// <summary>
    /// Counts of the current period become its stock on hand. Later ones wait, and earlier ones are outdated.
    /// </summary>
    public static Dataset WithCountsTaken(this Dataset dataset)
    {
        var now = dataset.Settings.CurrentPeriod;
        var counted = dataset
            .StockCounts.Where(count => count.Period == now)
            .ToDictionary(count => count.Point, count => count.Quantity);
        return dataset with
        {
            Network = dataset.Network.WithStock(
                dataset.Network.Points.Select((point, index) => counted.GetValueOrDefault(index, point.OnHand))
            ),
            StockCounts = [.. dataset.StockCounts.Where(count => count.Period > now)],
        };
    }
}
