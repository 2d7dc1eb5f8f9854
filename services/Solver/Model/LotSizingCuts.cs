using Planwright.Contracts;
using Planwright.Optimisation;

namespace Planwright.Solver.Model;

/// <summary>
/// The (l, S) inequalities of Barany, Van Roy and Wolsey (1984) for one <see cref="Echelon"/>, with backlog as in
/// Pochet and Wolsey (1988). The need from period k to l is met from the stock before k, or relieved, or still waits,
/// or is made. A lot that arrives in period u serves at most its own size; and at most what waited before u, with the
/// need from u to l if it is set up. They hold in every plan, and remove most of what a fractional setup gains.
/// </summary>
internal sealed class LotSizingCuts(Echelon echelon, ILookup<int, Arrival> lots)
{
    private const double Tolerance = 1e-4;

    public static List<LotSizingCuts> For(PlanModel model) =>
        [
            .. from scenario in model.Tree.Scenarios
            from each in Echelon.All(model, scenario)
            let sources = each.Points.SelectMany(point => model.Problem.Graph.Sources[point]).ToList()
            where each.Echelon.Need.Any(need => need > 0)
            where sources.Exists(source => model.SetUp.ContainsKey(source) || model.Packs.ContainsKey(source))
            select new LotSizingCuts(each.Echelon, Arrival.ByPeriod(model, each.Points, scenario)),
        ];

    /// <summary>
    /// For each first period, the inequality that this solution breaks by the largest share of its need, if it breaks
    /// any.
    /// </summary>
    public IEnumerable<Constraint> BrokenBy(Solution solution)
    {
        var periods = echelon.Need.Length;
        var now = new Values(
            Array.ConvertAll(echelon.Backlog, backlog => solution[backlog]),
            Array.ConvertAll(echelon.Relief, relief => solution[relief]),
            Grid.Row(periods, period => lots[period].Select(lot => lot.In(solution)).ToArray())
        );
        var before = new double[periods + 1];
        for (var period = 0; period < periods; period++)
        {
            before[period + 1] = before[period] + echelon.Need[period];
        }

        for (var first = 0; first < periods; first++)
        {
            var opening = first == 0 ? 0 : solution[echelon.Stock[first - 1]];
            var worst = (Share: Tolerance, Last: -1);
            for (var last = first; last < periods; last++)
            {
                var needed = before[last + 1] - before[first];
                var share = needed > Tolerance ? 1 - (opening + Served(now, before, first, last)) / needed : 0;
                worst = share > worst.Share + Solution.Dust ? (share, last) : worst;
            }

            if (worst.Last >= 0)
            {
                yield return Cover(now, before, first, worst.Last);
            }
        }
    }

    /// <summary>The most that a lot can serve of the need from one period to another, apart from what waited.</summary>
    private static double Reach(double[] before, int first, int arrival, int last) =>
        Math.Max(0, before[last + 1] - Math.Max(before[arrival], before[first]));

    private static double Served(Values now, double[] before, int first, int last)
    {
        var served = now.Backlog[last];
        for (var period = first; period <= last; period++)
        {
            var reach = Reach(before, first, period, last);
            var waited = period > first ? now.Backlog[period - 1] : 0;
            served += now.Relief[period];
            foreach (var (quantity, runs) in now.Lots[period])
            {
                served += Math.Min(quantity, reach * runs + waited ?? quantity);
            }
        }

        return served;
    }

    private Constraint Cover(Values now, double[] before, int first, int last)
    {
        var served = echelon.Backlog[last] + (first == 0 ? Linear.Zero : echelon.Stock[first - 1]);
        for (var period = first; period <= last; period++)
        {
            var reach = Reach(before, first, period, last);
            var waited = period > first ? now.Backlog[period - 1] : 0;
            served += echelon.Relief[period];
            foreach (var (lot, value) in lots[period].Zip(now.Lots[period]))
            {
                served +=
                    lot.Runs is { } runs && reach * value.Runs + waited < value.Quantity
                        ? reach * runs + (period > first ? echelon.Backlog[period - 1] : Linear.Zero)
                        : lot.Quantity;
            }
        }

        return served >= before[last + 1] - before[first];
    }

    private sealed record Values(double[] Backlog, double[] Relief, (double Quantity, double? Runs)[][] Lots);
}
