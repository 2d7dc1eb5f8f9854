using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <summary>
/// An order, or a sale so far, is part of the demand that was forecast for its period. It must not be counted twice.
/// </summary>
internal static class ForecastConsumption
{
    /// <summary>The same scenarios, with only the demand that sales so far and open orders have not consumed.</summary>
    public static ScenarioTree NetOfOrders(this ScenarioTree tree, Dataset dataset)
    {
        tree = NetOfSales(tree, dataset);

        // An order of an earlier period consumes nothing.
        var ordered = dataset
            .Orders.Where(order => order.Period >= tree.Start && order.Period < tree.Start + tree.Periods)
            .ToLookup(order => order.Market);
        if (ordered.Count == 0)
        {
            return tree;
        }

        var consumed = ordered.ToDictionary(
            market => market.Key,
            market => Consumed(tree, market, dataset.Settings.ConsumptionWindow)
        );
        return tree with { Nodes = [.. tree.Nodes.Select(node => node with { Demand = [.. Net(node)] })] };

        IEnumerable<double> Net(ScenarioNode node) =>
            node.Demand.Select(
                (demand, market) => Math.Max(0, demand - (consumed.GetValueOrDefault(market)?[node.Period] ?? 0))
            );
    }

    private static ScenarioTree NetOfSales(ScenarioTree tree, Dataset dataset)
    {
        var nodes = tree.Nodes.Select(node =>
            node.Period == 0 ? node with { Demand = dataset.NetOfSalesToDate(node.Demand) } : node
        );
        return dataset.SalesToDate.Count == 0 ? tree : tree with { Nodes = [.. nodes] };
    }

    /// <summary>
    /// Orders beyond their own period's expected demand reach the nearest periods of the window, the earlier one first.
    /// What finds no forecast there stays in its own period, where it covers a scenario with more demand.
    /// </summary>
    private static double[] Consumed(ScenarioTree tree, IGrouping<int, CustomerOrder> orders, int window)
    {
        var expected = tree.Summarise(node => tree.Nodes[node].Demand[orders.Key]).Expected;
        var consumed = new double[tree.Periods];
        foreach (var order in orders)
        {
            consumed[order.Period - tree.Start] += order.Owed;
        }

        for (var period = 0; period < tree.Periods; period++)
        {
            var near = Enumerable
                .Range(1, Math.Min(window, tree.Periods))
                .SelectMany(step => new[] { period - step, period + step });
            foreach (var other in near.Where(other => other >= 0 && other < tree.Periods))
            {
                var moved = Math.Max(
                    0,
                    Math.Min(consumed[period] - expected[period], expected[other] - consumed[other])
                );
                consumed[period] -= moved;
                consumed[other] += moved;
            }
        }

        return consumed;
    }
}
