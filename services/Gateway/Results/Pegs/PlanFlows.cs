using Planwright.Contracts.Documents;
using Planwright.Contracts.Plant;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results.Pegs;

/// <summary>Goods that leave a stock point: for a need, or into a start whose output has needs of its own.</summary>
internal sealed record Withdrawal(Period Period, double Quantity, Need? Need = null, Supply? Into = null);

/// <summary>A plan's expected movements as single supplies and withdrawals, by stock point.</summary>
internal sealed class PlanFlows(
    RunResult result,
    Plan plan,
    PlanEvaluation evaluation,
    IReadOnlyList<ProjectedMovements> movements
)
{
    private readonly PlantState opening = PlantState.Of(result.Dataset);
    private readonly PlanSales sales = new(result, plan, evaluation, movements);
    private readonly ILookup<int, Receipt> receipts = result
        .Dataset.ComingReceipts()
        .ToLookup(receipt => receipt.Point);
    private readonly ILookup<(int, Period), FirmStart> workOrders = result
        .Dataset.WorkOrders()
        .ToLookup(start => (start.Operation, start.Period));

    // Kept, since a start must be the same supply at its output as it is to its inputs.
    private readonly Dictionary<int, List<Start>> starts = [];

    public FlowGraph Graph { get; } = new(result.Network);

    /// <summary>In the order of their arrival.</summary>
    public List<Supply> SuppliesAt(int point)
    {
        var stock =
            from lot in opening.Ages.GetValueOrDefault(point) ?? [new(opening.Stock[point], null)]
            select new Supply(SupplyKind.Stock, point, opening.Period, lot.Quantity) { Expires = lot.Expires };
        var received =
            from receipt in receipts[point]
            select new Supply(SupplyKind.Receipt, point, receipt.Period, receipt.Quantity)
            {
                Order = receipt.Order,
                Supplier = receipt.Supplier,
                Expires = receipt.Expires,
            };
        var started = Graph
            .Sources[point]
            .Union(Graph.ByProductOf[point].Select(source => source.Operation))
            .SelectMany(StartsOf)
            .SelectMany(start => start.Outputs)
            .Where(output => output.Point == point);
        return
        [
            .. stock
                .Concat(received)
                .Concat(started)
                .Where(supply => supply.Quantity > 0)
                .OrderBy(supply => supply.Arrives),
        ];
    }

    /// <summary>
    /// By period. Within one, customer orders go first, then other sales, then starts, and last what is not needed.
    /// </summary>
    public List<Withdrawal> WithdrawalsAt(int point)
    {
        var used =
            from use in Graph.Uses[point]
            from start in StartsOf(use.Operation)
            where use.Line.IsValidIn(start.Period)
            select new Withdrawal(start.Period, use.Quantity * start.Quantity, Into: start.Outputs[0]);
        return
        [
            .. sales
                .At(point)
                .Concat(used)
                .Concat(Unneeded(point))
                .Where(each => each.Quantity > 0)
                .OrderBy(each => each.Period),
        ];
    }

    /// <summary>Each work order is a start of its own, and so is what the plan starts beyond them.</summary>
    private List<Start> StartsOf(int index)
    {
        if (starts.TryGetValue(index, out var known))
        {
            return known;
        }

        var operation = result.Network.Operations[index];
        var found = new List<Start>();
        foreach (var (step, period) in result.Periods)
        {
            var left = evaluation.Production[index].Expected[step];
            foreach (var order in workOrders[(index, period)])
            {
                found.Add(Start.Of(operation, period, Math.Min(left, order.Quantity), order.Order));
                left -= found[^1].Quantity;
            }

            found.Add(Start.Of(operation, period, left, null));
        }

        return starts[index] = found.FindAll(start => start.Quantity > Pegging.Negligible);
    }

    /// <summary>A buffer is the safety stock, or the stock that only some scenarios use up if that is more.</summary>
    private IEnumerable<Withdrawal> Unneeded(int point)
    {
        foreach (var (step, expired) in movements[point].Expired.Index())
        {
            var period = result.Tree.Start + step;
            yield return new(period, expired, new Need(NeedKind.Excess, point, period));
        }

        var last = result.Horizon.Last;
        var (closing, _, target) = evaluation.Stock[point];
        var buffer = Math.Max(target?[^1] ?? 0, closing.Expected[^1] - closing.Low[^1]);
        yield return new(last, Math.Min(buffer, closing.Expected[^1]), new Need(NeedKind.Buffer, point, last));
    }

    /// <param name="Outputs">Its own first, and then its by-products.</param>
    private sealed record Start(Period Period, double Quantity, List<Supply> Outputs)
    {
        public static Start Of(Operation operation, Period period, double quantity, string? order)
        {
            var outputs =
                from output in operation.OutputsIn(period)
                select new Supply(SupplyKind.Start, output.Point, period, output.Quantity * quantity)
                {
                    Operation = operation,
                    Order = order,
                    Supplier = operation.Supplier,
                };
            return new(period, quantity, [.. outputs]);
        }
    }
}
