using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Solver.Promising;

/// <summary>
/// The fall in the rest of a plan's objective. Two whole searches would differ by their gaps, which can be far more
/// than an order is worth. So unless the model is small, both sides keep the plan's setups and take packs as
/// fractional, and setups are added only where the order may need them.
/// </summary>
/// <param name="planned">By operation: what the plan starts.</param>
internal sealed class PromiseCost(
    PromiseModel model,
    Market market,
    IReadOnlyList<ScenarioRange> planned,
    PromiseClock clock
)
{
    /// <summary>With no more whole-number choices than this, both sides are solved exactly.</summary>
    private const int FewChoices = 40;

    /// <summary>Stock that the order takes may have to be made good in the period after it.</summary>
    private const int PeriodsAfter = 1;

    /// <summary>The share of the order's worth to which a search for further setups is taken.</summary>
    private const double Precision = 0.02;

    private readonly double[] upper = [.. model.Program.Upper];

    /// <summary>Whether a search ran out of time, so that the cost may be less than is said.</summary>
    public bool IsUnproven { get; private set; }

    /// <param name="deliveries">By period.</param>
    /// <returns>Null if no plan with them was found in time.</returns>
    public double? Of(double[] deliveries)
    {
        var revenue = model.Model.Network.Items[market.Item].Price * deliveries.Sum();
        return (model.Integers.Count <= FewChoices ? ExactFall(deliveries) : NearbyFall(deliveries)) + revenue;
    }

    private double? ExactFall(double[] deliveries) =>
        ObjectiveOf(Solve(new double[deliveries.Length], [.. model.Integers]))
        - ObjectiveOf(Solve(deliveries, [.. model.Integers]));

    private double? NearbyFall(double[] deliveries)
    {
        var network = model.Model.Network;
        var behind = EarliestArrivals.OperationsBehind(network, model.Model.Problem.Graph, market.Points);
        var last = Array.FindLastIndex(deliveries, quantity => quantity > 0) + PeriodsAfter;
        var all = Setups((_, _) => true);
        var kept = Setups((operation, period) => planned[operation].High[period] > 0);
        var none = new double[deliveries.Length];

        Allow(all, kept, []);
        var without = ObjectiveOf(Solve(none, []));

        var unitCost = CheapestCosts.Of(network, model.Model.Tree.Start)[market.Points[0]];
        var worth = deliveries.Sum() * Math.Max(network.ValueOfSale(market.Item), unitCost);

        // A further setup can save only what the order costs beyond its materials and work.
        var margin = deliveries.Sum() * (network.Items[market.Item].Price - unitCost);
        var fall = without - ObjectiveOf(Solve(deliveries, []));
        var cheapestSetup = behind
            .Where(model.Model.SetUp.ContainsKey)
            .Min(operation => (double?)network.Operations[operation].SetupCost);
        if (fall + margin <= (cheapestSetup ?? 0) + Precision * worth)
        {
            return fall;
        }

        var gap = Precision * worth / Math.Max(worth + 1, Math.Abs(without ?? 0));

        // If the kept setups leave the order no room, those up to its delivery may go, and at last any.
        var with = Search(kept, Setups((operation, period) => period <= last && behind.Contains(operation)))
            ?? Search([.. kept.Intersect(Setups((_, period) => period > last))], Setups((_, period) => period <= last))
            ?? Search([], all);
        if (with is null)
        {
            return null;
        }

        // What the search gained without the order's help is not to the order's credit.
        Allow(all, [.. all.Where(setup => with.Values[setup] > 0.5)], []);
        return new[] { without, ObjectiveOf(Solve(none, [])) }.Max() - ObjectiveOf(with);

        Solution? Search(HashSet<int> on, HashSet<int> free)
        {
            Allow(all, on, free);
            return Solve(deliveries, [.. free.Except(on)], gap) is { Found: true } found ? found : null;
        }
    }

    private HashSet<int> Setups(Func<int, int, bool> which) =>
        [
            .. model
                .Model.SetUp.SelectMany(
                    each => each.Value.Moments.Where(moment => which(each.Key, moment.Period)),
                    (each, moment) => each.Value[moment]
                )
                .OfType<Variable>()
                .Select(setup => setup.Index),
        ];

    private void Allow(HashSet<int> all, HashSet<int> on, HashSet<int> free)
    {
        foreach (var setup in all)
        {
            model.Program.Lower[setup] = on.Contains(setup) ? upper[setup] : 0;
            model.Program.Upper[setup] = on.Contains(setup) || free.Contains(setup) ? upper[setup] : 0;
        }
    }

    private Solution Solve(double[] deliveries, List<int> integers, double gap = 0)
    {
        model.RequireExactly(deliveries);
        var solution = model.Solve(integers, integers.Count == 0 ? clock.ForRelaxation() : clock.ForCost(gap));
        IsUnproven |= solution.Status is SolveStatus.Feasible or SolveStatus.OutOfTime;
        return solution;
    }

    private double? ObjectiveOf(Solution solution) =>
        solution.Found ? solution.Objective + solution[model.Model.Steering] : null;
}
