using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// Walks a schedule forward, and cuts each start to the inputs and the capacity that are there. What is cut is tried
/// again in the next period.
/// </summary>
internal sealed class FeasibleStarts
{
    private const double Rounding = 1e-9;

    private readonly PlanningProblem problem;
    private readonly CapacityLedger capacity;
    private readonly double[][] starts;

    /// <summary>By point and period.</summary>
    private readonly double[][] arrivals;

    /// <summary>By point, before any sale.</summary>
    private readonly double[] stock;

    private FeasibleStarts(PlanningProblem problem)
    {
        this.problem = problem;
        capacity = new(problem, withOvertime: true);
        starts = Grid.Of<double>(problem.Network.Operations.Count, problem.Tree.Periods);
        arrivals = Array.ConvertAll(problem.Schedule.Receipts, receipts => receipts.ToArray());
        stock = [.. problem.Network.Points.Select(point => point.OnHand)];
    }

    /// <param name="wanted">By operation and period, as is the answer.</param>
    public static double[][] Of(PlanningProblem problem, double[][] wanted) => new FeasibleStarts(problem).Walk(wanted);

    private double[][] Walk(double[][] wanted)
    {
        int[] order = [.. problem.Graph.SuppliersFirst.SelectMany(point => problem.Graph.Sources[point])];
        var behind = new double[starts.Length];
        for (var period = 0; period < problem.Tree.Periods; period++)
        {
            for (var point = 0; point < stock.Length; point++)
            {
                stock[point] += arrivals[point][period];
            }

            foreach (var operation in order)
            {
                Start(operation, period, problem.LeastStart(operation, period));
            }

            foreach (var operation in order)
            {
                behind[operation] += wanted[operation][period] - starts[operation][period];
                var lot = Possible(operation, period, behind[operation]);
                behind[operation] -= lot;
                Start(operation, period, lot);
            }
        }

        return starts;
    }

    private double Possible(int index, int period, double wanted)
    {
        if (wanted <= 1e-6 || problem.IsFixed(index, period) || !problem.MayStart(index, period))
        {
            return 0;
        }

        var operation = problem.Network.Operations[index];
        var started = starts[index][period];
        var most = operation
            .InputsIn(problem.Tree.Start + period)
            .GroupBy(input => input.Point)
            .Select(lines => stock[lines.Key] / lines.Sum(line => line.Quantity))
            .Append(capacity.Room(index, period, started))
            .Append(operation.MaxQuantity - started ?? double.PositiveInfinity)
            .Min();
        return RoundedDown(operation, Math.Min(most, operation.LotFor(wanted)));
    }

    private static double RoundedDown(Operation operation, double quantity)
    {
        var lot = operation.LotMultiple is { } multiple
            ? multiple * Math.Floor(quantity / multiple + Rounding)
            : quantity;
        return lot > 1e-6 && lot >= operation.MinLot - Rounding ? lot : 0;
    }

    private void Start(int index, int period, double quantity)
    {
        if (quantity == 0)
        {
            return;
        }

        var operation = problem.Network.Operations[index];
        capacity.Change(index, period, starts[index][period], starts[index][period] + quantity);
        starts[index][period] += quantity;
        foreach (var input in operation.InputsIn(problem.Tree.Start + period))
        {
            stock[input.Point] -= input.Quantity * quantity;
        }

        var arrival = period + operation.LeadPeriods;
        foreach (var output in operation.OutputsIn(problem.Tree.Start + period))
        {
            if (arrival == period)
            {
                stock[output.Point] += output.Quantity * quantity;
            }
            else if (arrival < problem.Tree.Periods)
            {
                arrivals[output.Point][arrival] += output.Quantity * quantity;
            }
        }
    }
}
