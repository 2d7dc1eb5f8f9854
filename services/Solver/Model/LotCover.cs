using Planwright.Common.Optimisation;
using Planwright.Contracts.Documents;

namespace Planwright.Solver.Model;

/// <summary>
/// The (l, S) inequalities of Barany, Van Roy and Wolsey (1984), for one market in one scenario. Demand up to period l is met from
/// what is there already, or lost, or made. A lot that arrives in period u serves at most its own size, and at most the demand from
/// u to l if it is set up. They hold in every plan, and remove most of what a fractional setup gains.
/// </summary>
internal sealed class LotCover
{
    private const double Tolerance = 1e-4;

    private readonly List<(int Arrival, Linear Start, Linear? SetUp)> lots = [];
    private readonly Linear[] lost;

    /// <summary>Demand up to each period, and that less the stock and receipts that there are by then.</summary>
    private readonly double[] demandBy, uncoveredBy;

    private LotCover(PlanModel model, int market, Scenario scenario)
    {
        var (points, periods) = (model.Network.Markets[market].Points, model.Tree.Periods);
        lost = Array.ConvertAll(scenario.Nodes, node => model.Problem.Options.ServeAll ? Linear.Zero : model.Lost[market][node]);
        (demandBy, uncoveredBy) = (new double[periods + 1], new double[periods + 1]);
        uncoveredBy[0] = -points.Sum(point => model.Network.Points[point].OnHand);
        for (var period = 0; period < periods; period++)
        {
            var demand = model.Tree.Nodes[scenario.Nodes[period]].Demand[market];
            demandBy[period + 1] = demandBy[period] + demand;
            uncoveredBy[period + 1] = uncoveredBy[period] + demand - points.Sum(point => model.Problem.Schedule.Receipts[point][period]);
        }

        foreach (var source in points.SelectMany(point => model.Problem.Graph.Sources[point]))
        {
            lots.AddRange(scenario.Nodes.Select((node, period) =>
                (period + model.Network.Operations[source].LeadPeriods, model.Starts[source][node], model.SetUp.GetValueOrDefault(source)?[node])));
        }
    }

    public static List<LotCover> For(PlanModel model) =>
    [
        .. from market in model.Lost.Keys
           where model.Network.Markets[market].Points.SelectMany(point => model.Problem.Graph.Sources[point]).Any(model.SetUp.ContainsKey)
           from scenario in model.Tree.Scenarios
           select new LotCover(model, market, scenario),
    ];

    /// <summary>For each last period, the inequality that this solution breaks most, if it breaks any.</summary>
    public IEnumerable<Constraint> BrokenBy(Solution solution)
    {
        for (var last = 0; last < lost.Length; last++)
        {
            var needed = uncoveredBy[last + 1];
            var served = lost.Take(last + 1).Total(each => each) + lots.Where(lot => lot.Arrival <= last).Total(lot =>
            {
                var most = Math.Min(needed, demandBy[last + 1] - demandBy[lot.Arrival]);
                return lot.SetUp is { } setUp && most * solution[setUp] < solution[lot.Start] ? most * setUp : lot.Start;
            });
            if (needed > 0 && solution[served] < needed * (1 - Tolerance))
            {
                yield return served >= needed;
            }
        }
    }
}
