using Planwright.Common.Optimisation;
using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Backtesting;

/// <summary>
/// Decides what happens within one period. Committed starts run as far as inputs and capacity let them. Then stock is sold, and
/// to-order work is done, for the period's best profit. What has no room is scrapped.
/// </summary>
internal sealed class ShopFloor(Dataset dataset, IEngine engine, CancellationToken cancellation)
{
    private const double Dust = 1e-9;
    private const double SecondsAllowed = 300;

    private readonly Network network = dataset.Network;

    /// <param name="available">Opening stock and what arrives, by point.</param>
    /// <param name="demand">By market.</param>
    public Happening Run(Period period, double[] available, Commitment committed, double[] demand)
    {
        var program = new LinearProgram();
        var stock = Array.ConvertAll(available, Linear (quantity) => quantity);
        var (starts, profit) = Start(program, period, committed, stock);
        var sales = (
            from market in network.Markets.Index()
            from point in market.Item.Points
            let most = Math.Min(demand[market.Index], committed.Sales?.GetValueOrDefault((market.Index, point)) ?? double.PositiveInfinity)
            select (Market: market.Index, Point: point, Sold: program.AddVariable(upper: most))).ToList();
        sales.ForEach(sale => stock[sale.Point] -= sale.Sold);
        sales.GroupBy(sale => sale.Market).ToList().ForEach(market => program.Require(market.Total(sale => sale.Sold) <= demand[market.Key]));
        profit += sales.Total(sale => network.ValueOfSale(network.Markets[sale.Market].Item) * sale.Sold);
        var (scrapped, holding) = Store(program, stock);

        // In order: keep the commitments, scrap nothing needlessly, earn the most, and sell even what earns nothing.
        var (promised, sold) = (starts.Where((_, operation) => committed.Starts[operation] is not null).Total(start => start), sales.Total(sale => sale.Sold));
        var solution = Best(program, [promised + (committed.Sales is null ? 0 : sold), -1 * scrapped.Total(each => each), profit - holding, sold]);
        return new Happening(
            Array.ConvertAll(starts, Value), [.. sales.Select(sale => (sale.Market, sale.Point, Value(sale.Sold)))], Array.ConvertAll(scrapped, Value));

        double Value(Variable variable) => solution[variable] < Dust ? 0 : solution[variable];
    }

    private (Variable[] Starts, Linear Profit) Start(LinearProgram program, Period period, Commitment committed, Linear[] stock)
    {
        var schedule = new Schedule(dataset with { Settings = dataset.Settings with { CurrentPeriod = period } }, 1);
        var (loads, profit) = (Grid.Row(network.Resources.Count, _ => Linear.Zero), Linear.Zero);
        var starts = Grid.Row(network.Operations.Count, index =>
        {
            var (operation, promised) = (network.Operations[index], committed.Starts[index]);
            var start = program.AddVariable(upper: promised ?? operation.MaxQuantity ?? double.PositiveInfinity);
            var setUp = operation.HasSetup && promised != 0 ? SetUp(program, start, promised ?? operation.MaxQuantity) : Linear.Zero;
            stock[operation.Output] += operation.LeadPeriods == 0 ? start : 0;
            operation.Inputs.ToList().ForEach(input => stock[input.Point] -= input.Quantity * start);
            operation.Loads.ToList().ForEach(load => loads[load.Resource] += load.PerUnit * start + load.SetupTime * setUp);
            profit -= operation.UnitCost * start + operation.SetupCost * setUp;
            return start;
        });
        foreach (var (index, resource) in network.Resources.Index())
        {
            var overtime = program.AddVariable(upper: schedule.OvertimeCapacity[index][0]);
            program.Require(loads[index] <= schedule.Capacity[index][0] + overtime);
            profit -= resource.OvertimeCost * overtime;
        }

        return (starts, profit);
    }

    private Variable SetUp(LinearProgram program, Variable start, double? most)
    {
        var setUp = program.AddVariable(upper: 1, integer: true);
        program.Require(start <= (most ?? LargestOrder()) * setUp);
        return setUp;
    }

    /// <summary>No to-order lot exceeds a period's whole demand times the largest multiple that the bills can make of it.</summary>
    private double LargestOrder() =>
        dataset.DemandHistory.GroupBy(row => row.Period).Max(rows => rows.Sum(row => row.Quantity))
        * network.Operations.Where(operation => operation.ToOrder).SelectMany(operation => operation.Inputs, (_, input) => input.Quantity).Append(1).Max();

    private (Variable[] Scrapped, Linear Holding) Store(LinearProgram program, Linear[] stock)
    {
        var closing = Grid.Row(stock.Length, point => program.AddVariable(upper: network.Points[point].MaxStock ?? double.PositiveInfinity));
        var scrapped = Grid.Row(stock.Length, _ => program.AddVariable());
        for (var point = 0; point < stock.Length; point++)
        {
            program.Require(closing[point] + scrapped[point] == stock[point]);
        }

        foreach (var site in network.Sites)
        {
            var inside = network.PointsAt(site).Where(point => network.Points[point].OverflowCost is null).Total(point => closing[point]);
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
                program.Require(aim >= solution.Objective - Dust * Math.Abs(solution.Objective));
            }
        }

        return best ?? throw new InvalidOperationException("A period could not be played out, though doing nothing is always possible.");
    }
}

/// <param name="Started">By operation.</param>
/// <param name="Scrapped">By stock point.</param>
internal sealed record Happening(double[] Started, IReadOnlyList<(int Market, int Point, double Quantity)> Sales, double[] Scrapped);
