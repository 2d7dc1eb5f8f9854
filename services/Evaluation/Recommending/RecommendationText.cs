using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;
using Planwright.Evaluation.Backtesting;

namespace Planwright.Evaluation.Recommending;

/// <summary>Says which policy won a race, and how far that can be trusted.</summary>
internal static class RecommendationText
{
    /// <summary>
    /// Stock carries luck from one period into the next, so periods are summed in blocks before they count as
    /// independent.
    /// </summary>
    private const int Block = 3;

    private const int FewestBlocks = 4;

    /// <param name="logs">
    /// Of the final: the winner's, the yardstick's unless that is the winner, and the benchmarks'.
    /// </param>
    public static Recommendation Of(
        PolicySelection selection,
        PolicySelector selector,
        BacktestDesign design,
        IReadOnlyList<EpisodeLog> logs
    )
    {
        var finalists = selection.Results.Where(result => result.Round == SelectionRound.Final).ToList();
        var winner = finalists[0];
        var yardstick = finalists[^1];
        var gain = Gain(logs[0], logs[finalists.Count - 1]);
        var withinNoise = !(gain.Low > 0 || gain.High < 0);

        List<string> sentences = [$"{winner.Policy.Name.Quoted()} did best on {selection.Choosing}."];
        if (finalists.Count == 1)
        {
            sentences.Add("No other method beat the deterministic plan there.");
        }
        else
        {
            sentences.Add(Comparison(selection, yardstick, gain));
            sentences.Add(Significance(gain, withinNoise));
        }

        var (presentRule, presentLog) = PresentRule(design, logs);
        var overPresent = Gain(logs[0], presentLog);
        sentences.Add(
            $"Beside {presentRule}, it earned {Math.Abs(overPresent.Total).Readable()} "
                + $"{(overPresent.Total < 0 ? "less" : "more")} on {selection.Testing}."
        );
        var verdict = string.Join(' ', sentences.Concat(Caveats(selection, selector, winner)));
        return new Recommendation(
            winner.Policy.Name,
            winner.Policy.Options,
            yardstick.Policy.Name,
            selection.Choosing,
            selection.Testing,
            gain,
            withinNoise,
            verdict
        )
        {
            PresentRule = presentRule,
            GainOverPresentRule = overPresent,
        };
    }

    private static Difference Gain(EpisodeLog own, EpisodeLog other)
    {
        var byPeriod = PolicySelector
            .Earnings(own)
            .Zip(PolicySelector.Earnings(other), (more, less) => more - less)
            .ToList();
        var length = Math.Clamp(byPeriod.Count / FewestBlocks, 1, Block);
        return BacktestScoring.Gain([.. byPeriod.Chunk(length).Select(block => block.Sum())]);
    }

    /// <summary>
    /// The company's own plans if the dataset has them, and otherwise MRP as the dataset describes it.
    /// </summary>
    private static (string Name, EpisodeLog Log) PresentRule(BacktestDesign design, IReadOnlyList<EpisodeLog> logs)
    {
        var byKind = design.Contenders.Zip(logs).ToLookup(each => each.First.Kind, each => each.Second);
        return byKind[BacktestPolicyKind.Company].FirstOrDefault() is { } company
            ? ("your own past plans", company)
            : ("the deterministic plan with your own safety_stock", byKind[BacktestPolicyKind.Deterministic].Single());
    }

    private static string Comparison(PolicySelection selection, SelectionResult yardstick, Difference gain)
    {
        var share = yardstick.Earned is { } basis and not 0 ? $" ({Math.Abs(gain.Total / basis).Percent()})" : "";
        return $"On {selection.Testing}, which had no part in the choice, "
            + $"it earned {Math.Abs(gain.Total).Readable()}{share} "
            + $"{(gain.Total < 0 ? "less" : "more")} than the best deterministic plan, "
            + $"{yardstick.Policy.Name.Quoted()}.";
    }

    private static string Significance(Difference gain, bool withinNoise)
    {
        if (withinNoise)
        {
            return $"That is within noise (± {(gain.High - gain.Total)?.Readable()}), "
                + $"so this history cannot tell the two apart.";
        }

        return gain.Total > 0
            ? "That is more than noise explains."
            : "That is more than noise explains, so the choice did not hold up: "
                + "unless you need its service or calm, keep the deterministic plan.";
    }

    private static IEnumerable<string> Caveats(
        PolicySelection selection,
        PolicySelector selector,
        SelectionResult winner
    )
    {
        var deciding = PolicySelector.DecidingRound(selection);
        if (
            !selection.Results.Any(result =>
                result.Round == deciding && result.Earned is not null && selector.Miss(result) == 0
            )
        )
        {
            yield return "No policy gave the service level or calm that you asked for; this one came closest.";
        }

        if (selector.Miss(winner) != 0)
        {
            yield return $"On {selection.Testing} it missed what you asked for, "
                + $"with {winner.ServiceLevel?.Percent()} service and {winner.Nervousness?.Percent()} nervousness.";
        }

        var late = selection
            .Results.Where(result => result.WhyNot == EpisodeLog.OutOfTime)
            .DistinctBy(result => result.Policy.Name)
            .Count();
        if (late > 0)
        {
            yield return $"Time ran out for {late.Counted("candidate")}; raise --budget to try them.";
        }
    }
}
