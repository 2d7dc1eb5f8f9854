using Planwright.Contracts;
using Planwright.Contracts.Plant;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Evaluation.Backtesting;

/// <summary>
/// Allocates one period's stock. Committed starts run as far as inputs and capacity let them. Then orders are
/// delivered, other demand is served, and to-order work is done, for the period's best profit. It only chooses:
/// <see cref="PlantStep"/> works out what follows.
/// </summary>
internal sealed class ShopFloor(PlantRules rules, IEngine engine, CancellationToken cancellation)
{
    private const double SecondsAllowed = 300;
    private const double Slack = 1e-7;

    /// <summary>A certain start's missing input outweighs any other start that would take the same stock.</summary>
    private const double DeficitWeight = 1e4;

    private readonly Network network = rules.Network;

    /// <param name="demand">By market, apart from open orders.</param>
    public Decisions Allocate(PlantState state, Commitment committed, double[] demand)
    {
        var program = new LinearProgram();
        var wanted = Grid.Row(demand.Length, market => demand[market] + state.Backlog[market]);
        var due = rules.Queues.ToDictionary(
            queue => queue.Key,
            queue => queue.Where(order => rules.Orders[order].Period <= state.Period).Sum(order => state.Owed[order])
        );
        var ordered = due.ToLookup(queue => queue.Key.Market, queue => queue.Value);
        var most = Grid.Row(wanted.Length, market => wanted[market] + ordered[market].Sum());

        var work = new ShopFloorStarts(rules, program, state.Period, committed, most);
        var stock = Usable(state).Zip(work.StockChange, (usable, change) => usable + change).ToArray();
        var sales = Sell(program, committed, most, stock);
        var deliveries = due.ToDictionary(queue => queue.Key, queue => program.AddVariable(upper: queue.Value));
        var byMarket = deliveries.ToLookup(queue => queue.Key.Market, queue => queue.Value);
        foreach (var market in sales.GroupBy(sale => sale.Market))
        {
            var withoutOrder = market.Total(sale => sale.Sold) - byMarket[market.Key].Total(each => each);
            program.Require(
                new Constraint(
                    withoutOrder,
                    byMarket[market.Key].Any() ? 0 : double.NegativeInfinity,
                    wanted[market.Key]
                )
            );
        }

        var (deficit, excess, holding) = Store(program, stock, work.CertainUse);
        var sold = sales.Total(sale => sale.Sold);
        var profit = sales.Total(sale => ValueOfSale(sale.Market) * sale.Sold) - work.Cost - holding;

        // In order: keep the commitments, deliver orders, overfill nothing, earn the most, and sell what earns nothing.
        var kept = work.Promised + (committed.Sales is null ? 0 : sold) - DeficitWeight * deficit;
        Linear[] orders = deliveries.Count == 0 ? [] : [Urgency(deliveries)];
        Linear[] aims = [kept, .. orders, -1 * excess, profit, sold];
        if (program.Integers.Count > 0)
        {
            FixIntegers(program, work.HasFreeChoices ? aims : [kept]);
        }

        var solution = Best(program, aims);
        return new Decisions(
            Array.ConvertAll(work.Starts, Value),
            [.. sales.Select(sale => new Sale(sale.Market, sale.Point, Value(sale.Sold)))]
        )
        {
            Deliveries = deliveries.ToDictionary(queue => queue.Key, queue => Value(queue.Value)),
        };

        double Value(Variable variable) => solution[variable] < Solution.Dust ? 0 : solution[variable];
    }

    /// <summary>The lowest priority first, and then the highest late cost.</summary>
    private static Linear Urgency(Dictionary<OrderQueue, Variable> deliveries) =>
        deliveries
            .OrderByDescending(queue => queue.Key.Priority ?? double.PositiveInfinity)
            .ThenBy(queue => queue.Key.LateCost ?? 0)
            .Index()
            .Total(queue => (1 + queue.Index) * queue.Item.Value);

    private double ValueOfSale(int market)
    {
        var item = network.Markets[market].Item;
        return network.ValueOfSale(item) + (network.Items[item].BackorderCost ?? 0);
    }

    /// <summary>By point: opening stock and what arrives, without what has expired already.</summary>
    private static double[] Usable(PlantState state)
    {
        double[] usable = [.. state.Stock];
        foreach (
            var receipt in state.OpenOrders.Where(row => row.Period <= state.Period && !(row.Expires < state.Period))
        )
        {
            usable[receipt.Point] += receipt.Quantity;
        }

        foreach (var (point, lots) in state.Ages)
        {
            usable[point] = Math.Max(
                0,
                usable[point] - lots.Where(lot => lot.Expires < state.Period).Sum(lot => lot.Quantity)
            );
        }

        return usable;
    }

    private List<(int Market, int Point, Variable Sold)> Sell(
        LinearProgram program,
        Commitment committed,
        double[] most,
        Linear[] stock
    )
    {
        var sales = new List<(int Market, int Point, Variable Sold)>();
        foreach (var (index, market) in network.Markets.Index())
        {
            foreach (var point in market.Points)
            {
                var allocated = committed.Sales?.GetValueOrDefault((index, point)) ?? double.PositiveInfinity;
                var sold = program.AddVariable(upper: Math.Min(most[index], allocated));
                stock[point] -= sold;
                sales.Add((index, point, sold));
            }
        }

        return sales;
    }

    /// <returns>What the books lack for certain starts, what has no room, and the cost of holding the rest.</returns>
    private (Linear Deficit, Linear Excess, Linear Holding) Store(
        LinearProgram program,
        Linear[] stock,
        double[] certainUse
    )
    {
        var closing = Grid.Row(stock.Length, point =>
            program.AddVariable(upper: network.Points[point].MaxStock ?? double.PositiveInfinity)
        );
        var excess = Grid.Row(stock.Length, _ => program.AddVariable());
        var deficit = Array.ConvertAll(certainUse, use => use > 0 ? program.AddVariable(upper: use) : Linear.Zero);
        for (var point = 0; point < stock.Length; point++)
        {
            program.Require(closing[point] + excess[point] - deficit[point] == stock[point]);
        }

        var holding = network.Points.Index().Total(point => point.Item.HoldingCost * closing[point.Index]);
        foreach (var (site, points) in rules.Storage.LimitedSites)
        {
            var inside = points.Total(point => closing[point]);
            foreach (var point in points.Where(point => network.Points[point].OverflowCost is not null))
            {
                var outside = program.AddVariable();
                program.Require(outside <= closing[point]);
                inside -= outside;
                holding += network.Points[point].CostOfHolding(stock: 0, outside: 1) * outside;
            }

            program.Require(inside <= (site.StorageCapacity ?? double.PositiveInfinity));
        }

        return (deficit.Total(each => each), excess.Total(each => each), holding);
    }

    /// <summary>
    /// Settles setups and lots by these aims in turn. An engine needs some slack for that, so the quantities are left
    /// to the linear program that remains.
    /// </summary>
    private void FixIntegers(LinearProgram program, Linear[] aims)
    {
        var firstAim = program.RowCount;
        var best = InTurn(program, aims, (aim, solution) =>
            program.Require(aim >= solution.Objective - Slack * (1 + Math.Abs(solution.Objective)))
        );
        for (var row = firstAim; row < program.RowCount; row++)
        {
            program.RowLower[row] = double.NegativeInfinity;
        }

        foreach (var choice in program.Integers)
        {
            program.Lower[choice] = Math.Round(best.Values[choice]);
            program.Upper[choice] = program.Lower[choice];
        }

        program.Integers.Clear();
    }

    private Solution Best(LinearProgram program, Linear[] aims) =>
        InTurn(program, aims, (_, solution) => program.KeepOnlyOptima(solution));

    /// <summary>Maximises each aim in turn, and has it kept before the next.</summary>
    private Solution InTurn(LinearProgram program, Linear[] aims, Action<Linear, Solution> keep)
    {
        Solution? best = null;
        foreach (var aim in aims)
        {
            program.ReplaceObjective(aim);
            var solution = engine.Solve(program, new SolveLimits(0, Deadline.In(SecondsAllowed), cancellation));
            if (!solution.Found)
            {
                break;
            }

            best = solution;
            keep(aim, solution);
        }

        return best
            ?? throw new InvalidOperationException(
                "A period could not be played out, though doing nothing is always possible."
            );
    }
}
