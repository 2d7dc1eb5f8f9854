using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Solver.Model;

/// <summary>
/// The (l, S) inequalities of Barany, Van Roy and Wolsey (1984), for one market in one scenario. Demand from period k
/// to l is met from the stock before k, or from receipts, or lost, or made. A lot that arrives in period u serves at
/// most its own size, and at most the demand from u to l if it is set up. They hold in every plan, and remove most of
/// what a fractional setup gains.
/// </summary>
internal sealed class LotSizingCuts
{
    private const double Tolerance = 1e-4;

    /// <summary>By period of arrival.</summary>
    private readonly ILookup<int, (Linear Start, Linear? SetUp)> lots;

    /// <summary>
    /// By period: the demand that stock on hand and receipts leave open, if they go to the earliest demand.
    /// </summary>
    private readonly double[] need;

    /// <summary>
    /// By period. Null while some stock on hand or receipt is left, since <see cref="need"/> has counted that already.
    /// </summary>
    private readonly Linear?[] opening;

    private readonly Linear[] lost;

    private LotSizingCuts(PlanModel model, int market, Scenario scenario)
    {
        var points = model.Network.Markets[market].Points;
        var nodes = scenario.Nodes;
        need = new double[nodes.Length];
        opening = new Linear?[nodes.Length];
        var unsold = points.Sum(point => model.Network.Points[point].OnHand);
        foreach (var (period, node) in nodes.Index())
        {
            opening[period] =
                period == 0 ? Linear.Zero
                : unsold > 0 ? null
                : points.Total(point => model.Stock[point][nodes[period - 1]]);
            var balance =
                unsold
                + points.Sum(point => model.Problem.Schedule.Receipts[point][period])
                - model.Tree.Nodes[node].Demand[market];
            need[period] = Math.Max(0, -balance);
            unsold = Math.Max(0, balance);
        }

        lost = Array.ConvertAll(nodes, node => model.Problem.Options.ServeAll ? Linear.Zero : model.Lost[market][node]);
        lots = points
            .SelectMany(point => model.Problem.Graph.Sources[point])
            .SelectMany(_ => nodes.Index(), (source, at) => (Source: source, Period: at.Index, Node: at.Item))
            .ToLookup(
                lot => lot.Period + model.Network.Operations[lot.Source].LeadPeriods,
                lot =>
                    (
                        model.Network.Operations[lot.Source].Yield * model.Starts[lot.Source][lot.Node],
                        model.SetUp.GetValueOrDefault(lot.Source)?[lot.Node]
                    )
            );
    }

    public static List<LotSizingCuts> For(PlanModel model) =>
        [
            .. from market in model.Lost.Keys
            where
                model
                    .Network.Markets[market]
                    .Points.SelectMany(point => model.Problem.Graph.Sources[point])
                    .Any(model.SetUp.ContainsKey)
            where Hold(model, model.Network.Markets[market])
            from scenario in model.Tree.Scenarios
            select new LotSizingCuts(model, market, scenario),
        ];

    /// <summary>
    /// For each last period, the inequality that this solution breaks most, if it breaks any. Among equals it is the
    /// shortest.
    /// </summary>
    public IEnumerable<Constraint> BrokenBy(Solution solution) =>
        Enumerable.Range(0, need.Length).Select(last => MostBroken(solution, last)).OfType<Constraint>();

    /// <summary>They do not hold where demand can be met later, or from another operation's by-product.</summary>
    private static bool Hold(PlanModel model, Market market) =>
        model.Network.Items[market.Item].BackorderCost is null
        && !market.Points.Any(model.Problem.Graph.ByProductOf.Contains);

    private Constraint? MostBroken(Solution solution, int last)
    {
        Constraint? broken = null;
        var worst = 0.0;
        var served = Linear.Zero;
        var servedNow = 0.0;
        var needed = 0.0;
        for (var first = last; first >= 0; first--)
        {
            needed += need[first];
            var more =
                lost[first]
                + lots[first]
                    .Total(lot =>
                        lot.SetUp is { } setUp && needed * solution[setUp] < solution[lot.Start]
                            ? needed * setUp
                            : lot.Start
                    );
            served = served + more;
            servedNow = servedNow + solution[more];
            if (
                needed > 0
                && opening[first] is { } stock
                && needed - servedNow - solution[stock] is var shortfall
                && shortfall > worst + Tolerance * needed
            )
            {
                broken = stock + served >= needed;
                worst = shortfall;
            }
        }

        return broken;
    }
}
