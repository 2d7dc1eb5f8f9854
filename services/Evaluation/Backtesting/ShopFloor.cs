using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Evaluation.Backtesting;

/// <summary>
/// Decides what happens within one period. Committed starts run as far as inputs and capacity let them. Then stock is
/// sold, and to-order work is done, for the period's best profit. What has no room is scrapped.
/// </summary>
internal sealed class ShopFloor(Dataset dataset, IEngine engine, CancellationToken cancellation)
{
    private const double SecondsAllowed = 300;

    private readonly Network network = dataset.Network;
    private readonly Dictionary<int, double> mostPerSale = [];

    /// <param name="available">Opening stock and what arrives, by point.</param>
    /// <param name="demand">By market.</param>
    public PeriodOutcome Run(Period period, double[] available, Commitment committed, double[] demand)
    {
        var program = new LinearProgram();
        var stock = Array.ConvertAll(available, Linear (quantity) => quantity);
        var (starts, profit) = Start(program, period, committed, stock);
        var sales = Sell(program, committed, demand, stock);
        profit += sales.Total(sale => network.ValueOfSale(network.Markets[sale.Market].Item) * sale.Sold);
        var (scrapped, holding) = Store(program, stock);

        // In order: keep the commitments, scrap nothing needlessly, earn the most, and sell even what earns nothing.
        var promised = starts.Where((_, operation) => committed.Starts[operation] is not null).Total(start => start);
        var sold = sales.Total(sale => sale.Sold);
        var kept = promised + (committed.Sales is null ? 0 : sold);
        var solution = Best(program, [kept, -1 * scrapped.Total(each => each), profit - holding, sold]);
        return new PeriodOutcome(
            Array.ConvertAll(starts, Value),
            [.. sales.Select(sale => (sale.Market, sale.Point, Value(sale.Sold)))],
            Array.ConvertAll(scrapped, Value)
        );

        double Value(Variable variable) => solution[variable] < Solution.Dust ? 0 : solution[variable];
    }

    private (Variable[] Starts, Linear Profit) Start(
        LinearProgram program,
        Period period,
        Commitment committed,
        Linear[] stock
    )
    {
        var schedule = new Schedule(dataset with { Settings = dataset.Settings with { CurrentPeriod = period } }, 1);
        var loads = Grid.Row(network.Resources.Count, _ => Linear.Zero);
        var profit = Linear.Zero;
        var starts = new Variable[network.Operations.Count];
        foreach (var (index, operation) in network.Operations.Index())
        {
            var promised = committed.Starts[index];
            var start = program.AddVariable(upper: promised ?? operation.MaxQuantity ?? double.PositiveInfinity);
            var setUp =
                operation.HasSetup && promised != 0
                    ? SetUp(program, start, promised ?? operation.MaxQuantity ?? LargestOrder(operation))
                    : Linear.Zero;
            stock[operation.Output] += operation.LeadPeriods == 0 ? start : 0;
            foreach (var input in operation.Inputs)
            {
                stock[input.Point] -= input.Quantity * start;
            }

            foreach (var load in operation.Loads)
            {
                loads[load.Resource] += load.PerUnit * start + load.SetupTime * setUp;
            }

            profit -= operation.UnitCost * start + operation.SetupCost * setUp;
            starts[index] = start;
        }

        foreach (var (index, resource) in network.Resources.Index())
        {
            var overtime = program.AddVariable(upper: schedule.OvertimeCapacity[index][0]);
            program.Require(loads[index] <= schedule.Capacity[index][0] + overtime);
            profit -= resource.OvertimeCost * overtime;
        }

        return (starts, profit);
    }

    private static Variable SetUp(LinearProgram program, Variable start, double most)
    {
        var setUp = program.AddVariable(upper: 1, integer: true);
        program.Require(start <= most * setUp);
        return setUp;
    }

    /// <summary>No to-order lot exceeds what the busiest period's whole demand could need of it.</summary>
    private double LargestOrder(Operation operation) =>
        dataset.DemandHistory.GroupBy(row => row.Period).Max(rows => rows.Sum(row => row.Quantity))
        * MostPerSale(operation.Output);

    /// <summary>The most of a stock point that one unit sold can take, through every level of to-order work.</summary>
    private double MostPerSale(int point)
    {
        if (!mostPerSale.TryGetValue(point, out var most))
        {
            var uses =
                from user in network.Operations
                where user.ToOrder
                from input in user.Inputs
                where input.Point == point
                select input.Quantity * MostPerSale(user.Output);
            mostPerSale[point] = most = Math.Max(1, uses.Sum());
        }

        return most;
    }

    private List<(int Market, int Point, Variable Sold)> Sell(
        LinearProgram program,
        Commitment committed,
        double[] demand,
        Linear[] stock
    )
    {
        var sales = new List<(int Market, int Point, Variable Sold)>();
        foreach (var (index, market) in network.Markets.Index())
        {
            foreach (var point in market.Points)
            {
                var allocated = committed.Sales?.GetValueOrDefault((index, point)) ?? double.PositiveInfinity;
                var sold = program.AddVariable(upper: Math.Min(demand[index], allocated));
                stock[point] -= sold;
                sales.Add((index, point, sold));
            }
        }

        foreach (var market in sales.GroupBy(sale => sale.Market))
        {
            program.Require(market.Total(sale => sale.Sold) <= demand[market.Key]);
        }

        return sales;
    }

    private (Variable[] Scrapped, Linear Holding) Store(LinearProgram program, Linear[] stock)
    {
        var closing = Grid.Row(stock.Length, point =>
            program.AddVariable(upper: network.Points[point].MaxStock ?? double.PositiveInfinity)
        );
        var scrapped = Grid.Row(stock.Length, _ => program.AddVariable());
        for (var point = 0; point < stock.Length; point++)
        {
            program.Require(closing[point] + scrapped[point] == stock[point]);
        }

        foreach (var site in network.Sites)
        {
            var inside = network
                .PointsAt(site)
                .Where(point => network.Points[point].OverflowCost is null)
                .Total(point => closing[point]);
            program.Require(inside <= (site.StorageCapacity ?? double.PositiveInfinity));
        }

        return (scrapped, network.Points.Index().Total(point => point.Item.HoldingCost * closing[point.Index]));
    }

    /// <summary>Maximises each aim in turn, without giving up anything of those before it.</summary>
    private Solution Best(LinearProgram program, Linear[] aims)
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
            if (program.Integers.Count == 0)
            {
                program.KeepOnlyOptima(solution);
            }
            else
            {
                program.Require(aim >= solution.Objective - Solution.Dust * Math.Abs(solution.Objective));
            }
        }

        return best
            ?? throw new InvalidOperationException(
                "A period could not be played out, though doing nothing is always possible."
            );
    }
}

/// <param name="Started">By operation.</param>
/// <param name="Scrapped">By stock point.</param>
internal sealed record PeriodOutcome(
    double[] Started,
    IReadOnlyList<(int Market, int Point, double Quantity)> Sales,
    double[] Scrapped
);
