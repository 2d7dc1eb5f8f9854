using Planwright.Contracts;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// A bound whose work grows only in step with the plant. Without lots and capacity, the model has an optimum from which
/// every plan falls short by at least its reduced costs. Those are shared out over the echelons, and each adds the
/// least that its own setups, stock and lost sales must cost (Wagner and Whitin 1958; Afentakis, Gavish and Karmarkar
/// 1984). Rows are only ever left out, so a rule that it does not know cannot make it wrong.
/// </summary>
internal sealed class EchelonBound
{
    private readonly Solution relaxed;

    /// <summary>By variable: what a unit more loses, as far as no echelon has claimed that yet.</summary>
    private readonly double[] unclaimed;

    /// <summary>By variable: how many echelons are still to price their relief with it.</summary>
    private readonly int[] claimants;

    private EchelonBound(Solution relaxed)
    {
        this.relaxed = relaxed;
        unclaimed = Array.ConvertAll(relaxed.ReducedCosts, gain => -gain);
        claimants = new int[unclaimed.Length];
    }

    /// <returns>Infinity if there is none in time.</returns>
    public static double Of(PlanModel model, SolveLimits limits)
    {
        if (BranchingSolver.Solve(WithoutLotsAndCapacity(model), limits) is not { Status: SolveStatus.Optimal } relaxed)
        {
            return double.PositiveInfinity;
        }

        // Materials go first, since their echelons hold the stock of all the others.
        var scenario = model.Tree.Scenarios[0];
        var echelons = Echelon
            .All(model, scenario)
            .Where(each =>
                each.Points.Count == 1 && model.Problem.Graph.Sources[each.Points[0]].Any(model.SetUp.ContainsKey)
            )
            .Select(each => (each.Echelon, Lots: Arrival.ByPeriod(model, each.Points, scenario)))
            .Reverse()
            .ToList();
        var bound = new EchelonBound(relaxed);
        echelons.ForEach(each => bound.Count(each.Echelon));
        return relaxed.Objective - echelons.Sum(each => bound.LeastLoss(each.Echelon, each.Lots));
    }

    private static LinearProgram WithoutLotsAndCapacity(PlanModel model)
    {
        var program = model.Program.Relaxed();
        var capacities = model.Limits.Where(each => each.Limit.Kind == LimitKind.Capacity).Select(each => each.Row);
        foreach (var row in new ColumnIndex(model.Program).RowsOf(model.Program.Integers).Concat(capacities))
        {
            program.RowLower[row] = double.NegativeInfinity;
            program.RowUpper[row] = double.PositiveInfinity;
        }

        return program;
    }

    private static Dictionary<int, double> Terms(Linear expression)
    {
        var terms = new Dictionary<int, double>();
        expression.Flatten(
            (variable, coefficient) => terms[variable] = terms.GetValueOrDefault(variable) + coefficient
        );
        return terms.ContainsValue(0) ? terms.Where(term => term.Value != 0).ToDictionary() : terms;
    }

    /// <summary>What waits is priced as if it were relieved, which can only lower its cost.</summary>
    private static IEnumerable<Linear> Unserved(Echelon echelon) =>
        echelon.Relief.Zip(echelon.Backlog, (relief, backlog) => relief + backlog);

    /// <summary>What is left of each period's need after earlier receipts.</summary>
    private static double[] Netted(double[] needs)
    {
        var spare = 0.0;
        return Array.ConvertAll(needs, need =>
        {
            var open = need - spare;
            spare = Math.Max(0, -open);
            return Math.Max(0, open);
        });
    }

    /// <summary>Each need is served by the last lot before it, or is relieved, whichever costs less.</summary>
    private static double CheapestLots(double[] needs, double[] setups, double[] holding, double[] relief)
    {
        var periods = needs.Length;
        var before = new double[periods + 1];
        for (var period = 0; period < periods; period++)
        {
            relief[period] =
                period == 0 ? relief[0] : Math.Min(relief[period], relief[period - 1] + holding[period - 1]);
            before[period + 1] = before[period] + (needs[period] > 0 ? needs[period] * relief[period] : 0);
        }

        for (var lot = 0; lot < periods; lot++)
        {
            var cost = before[lot] + setups[lot];
            var held = 0.0;
            for (var period = lot; period < periods; period++)
            {
                cost += needs[period] > 0 ? needs[period] * Math.Min(held, relief[period]) : 0;
                held += holding[period];
                before[period + 1] = Math.Min(before[period + 1], cost);
            }
        }

        return before[periods];
    }

    private void Count(Echelon echelon)
    {
        foreach (var variable in Unserved(echelon).SelectMany(unserved => Terms(unserved).Keys))
        {
            claimants[variable]++;
        }
    }

    private double LeastLoss(Echelon echelon, ILookup<int, Arrival> lots)
    {
        var atOptimum = 0.0;
        var holding = Array.ConvertAll(echelon.Stock, stock => Claim(stock, isShared: false));
        double[] relief = [.. Unserved(echelon).Select(unserved => Claim(unserved, isShared: true))];
        var setups = Grid.Row(holding.Length, period =>
            lots[period]
                .Select(lot => lot.Runs is Variable runs ? Claim(runs, isShared: false) : 0)
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min()
        );
        var loss = CheapestLots(Netted(echelon.Need), setups, holding, relief) - atOptimum;
        return double.IsFinite(loss) ? Math.Max(0, loss) : 0;

        // The highest price for a unit of the expression that all its variables can still pay.
        double Claim(Linear expression, bool isShared)
        {
            var terms = Terms(expression);
            if (terms.Count == 0)
            {
                return relaxed[expression] > 0 ? 0 : double.PositiveInfinity;
            }

            var price = Math.Max(
                0,
                terms.Min(term => unclaimed[term.Key] / term.Value / (isShared ? claimants[term.Key] : 1))
            );
            foreach (var (variable, coefficient) in terms)
            {
                var rest = unclaimed[variable] - price * coefficient;
                unclaimed[variable] = rest * unclaimed[variable] > 0 ? rest : 0;
                claimants[variable] -= isShared ? 1 : 0;
            }

            atOptimum += price * relaxed[expression];
            return price;
        }
    }
}
