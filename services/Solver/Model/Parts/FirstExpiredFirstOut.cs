using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Each issue of perishable stock has a last age that it takes: all older stock is used up, and nothing newer is
/// touched. Without this rule a plan could save holding by letting old stock expire while it sells new. A search
/// either gives the last ages, or has binaries choose them.
/// </summary>
internal sealed class FirstExpiredFirstOut : IModelPart
{
    /// <summary>The last age of each issue, if this solution's quantities were issued by the rule.</summary>
    public static List<int> LastAges(PlanModel model, Solution solution)
    {
        var reissued = solution with { Values = [.. solution.Values] };
        var lastAges = new List<int>();
        foreach (var movement in model.AgeMovements)
        {
            if (movement is AgeBalance balance)
            {
                reissued.Values[balance.Left.Index] = Math.Max(0, reissued[balance.Value]);
            }
            else if (movement is StockIssue issue)
            {
                lastAges.Add(Reissue(issue, reissued));
            }
        }

        return lastAges;
    }

    public void AddTo(PlanModel model)
    {
        var issues = model.AgeMovements.OfType<StockIssue>();
        foreach (var (issue, last) in issues.Zip(model.Problem.LastAges ?? []))
        {
            foreach (var (index, age) in issue.Ages.Index().Where(age => age.Index != last))
            {
                model.Require(
                    (index < last ? age.Left : age.Taken) <= 0,
                    "oldest_first",
                    (issue.User, index),
                    issue.Moment
                );
            }
        }

        if (model.Problem.SearchesLastAges)
        {
            foreach (var ofItem in issues.GroupBy(issue => model.Network.Points[issue.Point].Item))
            {
                var most = model.LargestStarts.SupplyOf(ofItem.Key);
                ofItem.ToList().ForEach(issue => Choose(model, issue, most));
            }
        }
    }

    private static int Reissue(StockIssue issue, Solution solution)
    {
        var quantity = solution[issue.Quantity];
        var rounding = 1e-9 * (1 + quantity);
        int? last = null;
        foreach (var (index, age) in issue.Ages.Index())
        {
            var available = Math.Max(0, solution[age.Available]);
            var taken = Math.Clamp(quantity, 0, available);
            solution.Values[age.Taken.Index] = taken;
            quantity -= taken;
            last ??= available - taken > rounding ? index : null;
        }

        return last ?? issue.Ages.Count - 1;
    }

    private static void Choose(PlanModel model, StockIssue issue, double most)
    {
        Linear olderUsedUp = 1;
        foreach (var (index, (older, newer)) in issue.Ages.Zip(issue.Ages.Skip(1)).Index())
        {
            var subject = (issue.User, index);
            var usedUp = model.NewVariable("used_up", subject, issue.Moment, most: 1, whole: true);
            model.Require(usedUp <= olderUsedUp, "used_up_in_order", subject, issue.Moment);
            model.Require(older.Left <= most * (1 - usedUp), "used_up", subject, issue.Moment);
            model.Require(newer.Taken <= most * usedUp, "oldest_first", subject, issue.Moment);
            olderUsedUp = usedUp;
        }
    }
}
