using Planwright.Contracts.Supply;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Gives the sales history of each replaced item to the item that replaces it.</summary>
internal static class Successions
{
    /// <returns>The dataset itself if no item replaces another.</returns>
    public static Dataset Merged(Dataset dataset)
    {
        var heirs = Heirs(dataset);
        if (heirs.Count == 0)
        {
            return dataset;
        }

        // Orders that are known for the current period stay with the item that was ordered.
        var now = dataset.Settings.CurrentPeriod;
        var merged = dataset
            .DemandHistory.GroupBy(row =>
                (Market: row.Period == now ? row.Market : heirs.GetValueOrDefault(row.Market, row.Market), row.Period)
            )
            .Select(rows => new Demand(rows.Key.Market, rows.Key.Period, rows.Sum(row => row.Quantity))
            {
                IsOutOfStock = rows.All(row => row.IsOutOfStock),
            });
        return dataset with { DemandHistory = [.. merged] };
    }

    /// <summary>By the market of a replaced item: that of the last item in its line of successors.</summary>
    private static Dictionary<int, int> Heirs(Dataset dataset)
    {
        var network = dataset.Network;
        var successors = network
            .Items.Index()
            .Where(item => item.Item.Replaces is not null && HadBegun(dataset, item.Index))
            .ToDictionary(item => item.Item.Replaces.GetValueOrDefault(), item => item.Index);
        var heirs = new Dictionary<int, int>();
        var ofItem = network.Markets.Index().ToLookup(market => market.Item.Item);
        foreach (
            var (index, market) in network.Markets.Index().Where(market => successors.ContainsKey(market.Item.Item))
        )
        {
            var item = market.Item;
            while (successors.TryGetValue(item, out var successor))
            {
                item = successor;
            }

            var nearest = ofItem[item]
                .OrderByDescending(heir => heir.Item.Site == market.Site)
                .ThenBy(heir => heir.Item.Site is not null);
            if (nearest.ToList() is [var heir, ..])
            {
                heirs[index] = heir.Index;
            }
        }

        return heirs;
    }

    /// <summary>At a backtest's review, an item has taken over only once it has sold.</summary>
    private static bool HadBegun(Dataset dataset, int item) =>
        dataset.Training is null
        || dataset.DemandHistory.Any(row =>
            row.Quantity > 0
            && row.Period < dataset.Settings.CurrentPeriod
            && dataset.Network.Markets[row.Market].Item == item
        );
}
