using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Tables;

namespace Planwright.Ingestion.Reading.Checks;

/// <summary>Whether each operation's least lot can be made in one period, and used before it expires.</summary>
internal static class LotChecks
{
    public static void Run(Dataset dataset, FlowGraph graph, OperationTables operations)
    {
        foreach (var finding in Find(dataset, graph))
        {
            var column = dataset.Network.Operations[finding.Operation].MinLot > 0 ? "min_lot" : "lot_multiple";
            operations.RowOf(finding.Operation)?.Warn(column, finding.Cause, finding.Mend);
        }
    }

    public static IEnumerable<LotFinding> Find(Dataset dataset, FlowGraph graph)
    {
        var network = dataset.Network;
        var withLots = network.Operations.Index().Where(operation => operation.Item.HasLotRule).ToList();
        if (withLots.Count == 0)
        {
            yield break;
        }

        var schedule = new Schedule(dataset, dataset.Settings.Horizon);
        var most = Grid.Row(network.Resources.Count, resource =>
            Enumerable.Range(0, dataset.Settings.Horizon).Max(period => schedule.MostLoad(resource, period))
        );
        var use = UsePerPeriod(network, graph, new ExpectedDemand(dataset).Mean());
        foreach (var (index, operation) in withLots)
        {
            var lot = operation.LotFor(1e-6);
            foreach (var load in operation.Loads)
            {
                var needed = load.PerUnit * lot + load.SetupTime;
                if (needed > most[load.Resource] * (1 + 1e-9))
                {
                    yield return new(
                        index,
                        load.Resource,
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
                yield return new(
                    index,
                    Resource: null,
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

/// <param name="Resource">The one that the lot does not fit, if that is the trouble.</param>
internal sealed record LotFinding(int Operation, int? Resource, string Cause, string Mend);
