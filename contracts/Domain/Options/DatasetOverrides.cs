using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Options;

/// <summary>The changes that options make to a dataset before it is planned.</summary>
internal static class DatasetOverrides
{
    public static Dataset WithCapacityTimes(this Dataset dataset, double factor) =>
        factor == 1 ? dataset : dataset.WithCapacityTimes(_ => factor);

    /// <param name="factor">By resource.</param>
    public static Dataset WithCapacityTimes(this Dataset dataset, Func<int, double> factor)
    {
        var resources = dataset.Network.Resources.Select(
            (resource, index) =>
                resource with
                {
                    Capacity = factor(index) * resource.Capacity,
                    OvertimeCapacity = factor(index) * resource.OvertimeCapacity,
                }
        );
        var calendar = dataset.Calendar.Select(entry =>
            entry with
            {
                Capacity = factor(entry.Resource) * entry.Capacity,
                OvertimeCapacity = factor(entry.Resource) * entry.OvertimeCapacity,
            }
        );
        return dataset with { Network = dataset.Network with { Resources = [.. resources] }, Calendar = [.. calendar] };
    }

    /// <param name="timesHolding">
    /// A multiple of each item's highest holding cost; null keeps the dataset's own costs.
    /// </param>
    public static Dataset WithShortageCosts(this Dataset dataset, double? timesHolding)
    {
        if (timesHolding is not { } factor)
        {
            return dataset;
        }

        var holding = dataset.Network.Points.ToLookup(point => point.Item, point => point.HoldingCost);
        var items = dataset.Network.Items.Select(
            (item, index) => item with { ShortageCost = factor * holding[index].DefaultIfEmpty().Max() }
        );
        return dataset with { Network = dataset.Network with { Items = [.. items] } };
    }

    /// <summary>
    /// A plan that will be made again leaves its stock to the next one. The user's own setting stands.
    /// </summary>
    public static Dataset WithClosingStockAtCost(this Dataset dataset) =>
        dataset with
        {
            Settings = dataset.Settings with { ClosingValue = dataset.Settings.ClosingValue ?? ClosingValue.Cost },
        };

    /// <param name="periods">How many to learn from; null for all. The current period's orders always stay.</param>
    public static Dataset WithLatestHistory(this Dataset dataset, int? periods)
    {
        if (periods is not { } count)
        {
            return dataset;
        }

        var now = dataset.Settings.CurrentPeriod;
        var first = (dataset.Training?.Until ?? now) - count;
        return dataset with
        {
            DemandHistory = [.. dataset.DemandHistory.Where(demand => demand.Period >= first || demand.Period == now)],
        };
    }
}
