using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Search;

namespace Planwright.Solver.Promising;

/// <summary>
/// The planning model with an optional order, in which no other order waits more than in the plan. It is solved many
/// times over, with other bounds and objectives, so that the engine keeps its basis.
/// </summary>
internal sealed class PromiseModel
{
    private readonly IEngine engine;
    private readonly Variable[] delivered;

    /// <summary>By period: the row that bounds all that has been delivered by its end.</summary>
    private readonly int[] deliveredBy;

    /// <param name="waiting">By queue of orders and period: the most that may wait.</param>
    /// <param name="kept">By operation: starts that stay as they are planned.</param>
    public PromiseModel(
        PlanningProblem problem,
        IReadOnlyDictionary<OrderQueue, double[]> waiting,
        IReadOnlyDictionary<int, ScenarioRange> kept,
        IEngine engine
    )
    {
        Model = Formulation.Build(problem);
        Integers = [.. Program.Integers];
        var optional = Model.Deliveries.Single(each => each.Queue == problem.OptionalQueue);
        delivered = [.. optional.Delivered.Moments.Select(moment => (Variable)optional.Delivered[moment])];
        deliveredBy = [.. delivered.Select((_, period) => Program.Require(DeliveredBy(period) >= 0))];
        foreach (var queue in Model.Deliveries.Where(each => each != optional))
        {
            foreach (var moment in queue.Waiting.Moments.Where(moment => queue.Waiting[moment] is Variable))
            {
                var row = Program.Require(queue.Waiting[moment] <= waiting[queue.Queue][moment.Period]);
                OrderRows.Add((queue.Queue, moment.Period, row));
            }
        }

        this.engine =
            kept.Count == 0
                ? engine
                : new ConnectedPartEngine(engine, Held(kept), [.. delivered.Select(each => each.Index)]);
    }

    public PlanModel Model { get; }

    public LinearProgram Program => Model.Program;

    public IReadOnlyList<int> Integers { get; }

    /// <summary>The rows that keep other orders from becoming later.</summary>
    public List<(OrderQueue Queue, int Period, int Row)> OrderRows { get; } = [];

    public Linear DeliveredBy(int period) => delivered.Take(period + 1).Total(each => each);

    public double[] Deliveries(Solution solution) => Array.ConvertAll(delivered, each => solution[each]);

    /// <summary>
    /// Lets the order be delivered at any time, and asks for at least so much by the end of some periods.
    /// </summary>
    public void RequireBy(params IEnumerable<(int Period, double Quantity)> totals)
    {
        foreach (var (variable, row) in delivered.Zip(deliveredBy))
        {
            Program.Lower[variable.Index] = 0;
            Program.Upper[variable.Index] = double.PositiveInfinity;
            Program.RowLower[row] = 0;
        }

        foreach (var (period, quantity) in totals)
        {
            Program.RowLower[deliveredBy[period]] = quantity;
        }
    }

    /// <param name="deliveries">By period.</param>
    public void RequireExactly(double[] deliveries)
    {
        RequireBy();
        foreach (var (variable, quantity) in delivered.Zip(deliveries))
        {
            Program.Lower[variable.Index] = quantity;
            Program.Upper[variable.Index] = quantity;
        }
    }

    /// <param name="integers">Those that must be whole this time.</param>
    public Solution Solve(IEnumerable<int> integers, SolveLimits limits)
    {
        Program.Integers.Clear();
        Program.Integers.AddRange(integers);
        return engine.SolveExactly(Model, limits);
    }

    /// <summary>
    /// Solves with the plan's own setups and packs, which needs no search. Most orders are small enough to fit them.
    /// </summary>
    /// <param name="planned">By operation.</param>
    /// <returns>Null unless that gives a plan in whole lots.</returns>
    public Solution? SolveInPlannedLots(IReadOnlyList<ScenarioRange> planned, SolveLimits limits)
    {
        var bounds = Integers.Select(variable => (variable, Program.Lower[variable], Program.Upper[variable])).ToList();
        foreach (var (operation, setUp) in Model.SetUp)
        {
            Fix(setUp, period => planned[operation].High[period] > 0 ? 1 : 0);
        }

        foreach (var (operation, packs) in Model.Packs)
        {
            var ordered = Model.Problem.Schedule.Ordered[operation];
            var multiple = Model.Network.Operations[operation].LotMultiple ?? 1;
            Fix(packs, period => Math.Round((planned[operation].High[period] - ordered[period]) / multiple));
        }

        var solution = Solve([], limits);
        foreach (var (variable, lower, upper) in bounds)
        {
            Program.Lower[variable] = lower;
            Program.Upper[variable] = upper;
        }

        return solution.Found && Integers.All(variable => IsWhole(solution.Values[variable])) ? solution : null;

        static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) <= Solution.Dust;

        // Operations may share a setup, which then stays on for any of them.
        void Fix(Quantity choice, Func<int, double> value)
        {
            foreach (var moment in choice.Moments)
            {
                if (choice[moment] is Variable { Index: var variable })
                {
                    Program.Lower[variable] = Math.Max(Program.Lower[variable], value(moment.Period));
                    Program.Upper[variable] = Program.Lower[variable];
                }
            }
        }
    }

    private Dictionary<int, double> Held(IReadOnlyDictionary<int, ScenarioRange> kept)
    {
        var held = new Dictionary<int, double>();
        foreach (var (operation, starts) in kept)
        {
            foreach (var moment in Model.Starts[operation].Moments)
            {
                Hold(Model.Starts[operation][moment], starts.Expected[moment.Period]);
                Hold(Model.SetUp.GetValueOrDefault(operation)?[moment], starts.High[moment.Period] > 0 ? 1 : 0);
            }
        }

        return held;

        // Operations may share a setup, which then stays on for any of them.
        void Hold(Linear? decision, double value)
        {
            if (decision is Variable { Index: var variable })
            {
                held[variable] = Math.Max(value, held.GetValueOrDefault(variable));
            }
        }
    }
}
