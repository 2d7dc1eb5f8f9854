using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Tables;

namespace Planwright.Ingestion.Reading.Checks;

/// <summary>Whether each operation's least lot can be made in one period, and used before it expires.</summary>
internal static class LotChecks
{
    /// <param name="demand">By market, in a period on average.</param>
    public static void Run(Dataset dataset, FlowGraph graph, OperationTables operations, Func<double[]> demand)
    {
        var network = dataset.Network;
        var withLots = network.Operations.Index().Where(operation => operation.Item.HasLotRule).ToList();
        if (withLots.Count == 0)
        {
            return;
        }

        var schedule = new Schedule(dataset, dataset.Settings.Horizon);
        var most = Grid.Row(network.Resources.Count, resource =>
            Enumerable.Range(0, dataset.Settings.Horizon).Max(period => schedule.MostLoad(resource, period))
        );
        var use = UsePerPeriod(network, graph, demand());
        foreach (var (index, operation) in withLots)
        {
            var row = operations.RowOf(index);
            var column = operation.MinLot > 0 ? "min_lot" : "lot_multiple";
            var lot = operation.LotFor(1e-6);
            foreach (var load in operation.Loads)
            {
                var needed = load.PerUnit * lot + load.SetupTime;
                if (needed > most[load.Resource] * (1 + 1e-9))
                {
                    row?.Warn(
                        column,
                        $"{operation.Name.Quoted()} can never start: "
                            + $"its least lot of {lot.Readable()} takes {needed.Readable()} of "
                            + $"{network.Resources[load.Resource].Name.Quoted()}, "
                            + $"which has at most {most[load.Resource].Readable()} in a period.",
                        "Lower the lot, or raise the capacity."
                    );
                }
            }

            var item = network.Items[network.Points[operation.Output].Item];
            if (
                item.ShelfLife is { } life
                && life * use[operation.Output] is > 0 and var used
                && lot * operation.Yield > used * (1 + 1e-9)
            )
            {
                row?.Warn(
                    column,
                    $"The least lot of {lot.Readable()} outlives the shelf life: about {used.Readable()} of "
                        + $"{item.Name.Quoted()} is needed in {life.Counted("period")}.",
                    "Lower the lot, or expect the rest to be written off."
                );
            }
        }
    }

    /// <summary>By point. Where a point has several sources, each is taken to supply all of it.</summary>
    private static double[] UsePerPeriod(Network network, FlowGraph graph, double[] demand)
    {
        var use = new double[network.Points.Count];
        foreach (var point in graph.SuppliersFirst.Reverse())
        {
            use[point] =
                graph.Markets[point].Sum(market => demand[market])
                + graph.Uses[point].Sum(each => each.Quantity * StartsOf(network.Operations[each.Operation]));
        }

        return use;

        double StartsOf(Operation operation) => use[operation.Output] / operation.Yield;
    }
}
