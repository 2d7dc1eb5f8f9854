using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// Starts by material requirements planning with finite capacity, for a plant so large that even its relaxation takes
/// long. They are only a proposal: the program decides whether they keep its rules.
/// </summary>
internal sealed class LotSchedule(PlanningProblem problem)
{
    private const double Rounding = 1e-6;

    private readonly Network network = problem.Network;
    private readonly int periods = problem.Tree.Periods;

    /// <summary>By operation and period.</summary>
    private readonly double[][] starts = Grid.Of<double>(problem.Network.Operations.Count, problem.Tree.Periods);

    /// <param name="mergesLots">Whether to save setups; if not, each period's need is a lot of its own.</param>
    /// <returns>By operation and period.</returns>
    public static double[][] For(PlanningProblem problem, bool mergesLots = true) =>
        new LotSchedule(problem).Plan(mergesLots);

    private double[][] Plan(bool mergesLots)
    {
        var requirements = new NetRequirements(problem);
        var capacity = new CapacityLedger(problem, withOvertime: false);
        var supplied = FirstSupplied();
        foreach (var level in BillLevels.Points(problem))
        {
            var operations = new List<int>();
            foreach (var point in level)
            {
                var sources = problem.Graph.Sources[point].ToList();
                foreach (var source in sources)
                {
                    starts[source] = Grid.Row(periods, period => problem.LeastStart(source, period));
                }

                if (sources.Count > 0)
                {
                    var cheapest = sources.MinBy(source => network.Operations[source].UnitCost);
                    var needs = requirements.Of(point, starts);
                    AddLots(cheapest, needs, mergesLots ? supplied[cheapest] : periods);
                }

                operations.AddRange(sources);
            }

            operations.ForEach(operation => capacity.Book(operation, starts[operation]));
            PullForward(operations, capacity);
        }

        return FeasibleStarts.Of(problem, starts);
    }

    /// <summary>By operation: the first period in which its inputs need not come from stock.</summary>
    private int[] FirstSupplied()
    {
        var arrival = new int[network.Points.Count];
        var first = new int[network.Operations.Count];
        foreach (var source in problem.Graph.SuppliersFirst.SelectMany(point => problem.Graph.Sources[point]))
        {
            var operation = network.Operations[source];
            first[source] = operation.Inputs.Select(input => arrival[input.Point]).DefaultIfEmpty().Max();
            arrival[operation.Output] = Math.Max(arrival[operation.Output], first[source] + operation.LeadPeriods);
        }

        return first;
    }

    /// <summary>
    /// A lot covers more periods for as long as that lowers its cost for each (Silver and Meal 1973).
    /// </summary>
    /// <param name="needs">By period of arrival.</param>
    /// <param name="mergesFrom">Before this period, a larger lot would take inputs that others need.</param>
    private void AddLots(int index, double[] needs, int mergesFrom)
    {
        var operation = network.Operations[index];
        var point = network.Points[operation.Output];
        var life = network.Items[point.Item].ShelfLife ?? periods;
        var over = 0.0;
        for (var period = 0; period + operation.LeadPeriods < periods; period++)
        {
            var arrival = period + operation.LeadPeriods;
            over -= needs[arrival];
            if (over >= -Rounding || problem.IsFixed(index, period) || !problem.MayStart(index, period))
            {
                continue;
            }

            var wanted = -over;
            var cost = operation.SetupCost;
            for (var span = 1; period >= mergesFrom && span < life && arrival + span < periods; span++)
            {
                var holding = span * point.HoldingCost * needs[arrival + span];
                if (
                    holding * span >= cost
                    || (wanted + needs[arrival + span]) / operation.Yield > operation.MaxQuantity
                )
                {
                    break;
                }

                cost += holding;
                wanted += needs[arrival + span];
            }

            var lot = operation.LotFor(wanted / operation.Yield);
            starts[index][period] += lot;
            over += lot * operation.Yield;
        }
    }

    /// <summary>
    /// From the last period back, moves what overloads a resource a period earlier, where that costs least.
    /// </summary>
    private void PullForward(List<int> operations, CapacityLedger capacity)
    {
        var byResource = operations
            .SelectMany(index => network.Operations[index].Loads, (index, load) => (Operation: index, Load: load))
            .GroupBy(each => each.Load.Resource)
            .ToList();
        for (var period = periods - 1; period > 0; period--)
        {
            foreach (var users in byResource.Where(users => capacity.Left(users.Key, period) < -Rounding))
            {
                var movable = users
                    .Where(user => MayMove(user.Operation, period))
                    .Select(user => (user.Operation, user.Load))
                    .ToList();
                while (movable.Count > 0 && -capacity.Left(users.Key, period) is > Rounding and var excess)
                {
                    var next = movable.MinBy(user => CostOfMoving(user.Operation, user.Load, period, excess));
                    movable.Remove(next);
                    var quantity = ToMove(next.Operation, next.Load, period, excess);
                    Change(next.Operation, period, -quantity, capacity);
                    Change(next.Operation, period - 1, quantity, capacity);
                }
            }
        }
    }

    private bool MayMove(int operation, int period) =>
        starts[operation][period] > 0
        && problem.LeastStart(operation, period) == 0
        && problem.MayStart(operation, period - 1)
        && !problem.IsFixed(operation, period - 1);

    /// <summary>A part of a lot moves only if it joins another, or needs no setup.</summary>
    private double ToMove(int index, Load load, int period, double excess)
    {
        var operation = network.Operations[index];
        var lot = starts[index][period];
        var part = load.PerUnit > 0 ? operation.LotFor(excess / load.PerUnit) : lot;
        var isFree = starts[index][period - 1] > 0 || !operation.HasSetup;
        return isFree && lot - part >= operation.MinLot ? part : lot;
    }

    /// <summary>For each unit of the excess that it removes.</summary>
    private double CostOfMoving(int index, Load load, int period, double excess)
    {
        var operation = network.Operations[index];
        var quantity = ToMove(index, load, period, excess);
        var isWhole = quantity == starts[index][period];
        var saved = isWhole && starts[index][period - 1] > 0 ? operation.SetupCost : 0;
        var freed = quantity * load.PerUnit + (isWhole ? load.SetupTime : 0);
        return (quantity * network.Points[operation.Output].HoldingCost - saved) / Math.Clamp(freed, Rounding, excess);
    }

    private void Change(int operation, int period, double by, CapacityLedger capacity)
    {
        capacity.Change(operation, period, starts[operation][period], starts[operation][period] + by);
        starts[operation][period] += by;
    }
}
