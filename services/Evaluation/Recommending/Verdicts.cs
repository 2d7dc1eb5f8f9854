using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;
using Planwright.Evaluation.Backtesting;

namespace Planwright.Evaluation.Recommending;

/// <summary>Says which policy won a race, and how far that can be trusted.</summary>
internal static class Verdicts
{
    /// <summary>
    /// Stock carries luck from one period into the next, so periods are summed in blocks before they count as independent.
    /// </summary>
    private const int Block = 3;

    private const int FewestBlocks = 4;

    /// <param name="logs">Of the final: the winner's, and then the yardstick's unless that is the winner.</param>
    public static Recommendation Of(Race race, Racing racing, IReadOnlyList<EpisodeLog> logs)
    {
        var finalists = race.Results.Where(result => result.Round == Round.Final).ToList();
        var (winner, yardstick) = (finalists[0], finalists[^1]);
        var byPeriod = Racing.Earnings(logs[0]).Zip(Racing.Earnings(logs[finalists.Count - 1]), (own, other) => own - other).ToList();
        var gain = Scoring.Gain([.. byPeriod.Chunk(Math.Clamp(byPeriod.Count / FewestBlocks, 1, Block)).Select(block => block.Sum())]);
        var withinNoise = !(gain.Low > 0 || gain.High < 0);

        List<string> sentences = [$"{winner.Policy.Name.Quoted()} did best on {race.Choosing}."];
        if (finalists.Count == 1)
        {
            sentences.Add("No other method beat the deterministic plan there.");
        }
        else
        {
            sentences.Add(Comparison(race, yardstick, gain));
            sentences.Add(Significance(gain, withinNoise));
        }

        var verdict = string.Join(' ', sentences.Concat(Caveats(race, racing, winner)));
        return new Recommendation(
            winner.Policy.Name, winner.Policy.Options, yardstick.Policy.Name, race.Choosing, race.Testing, gain, withinNoise, verdict);
    }

    private static string Comparison(Race race, RaceResult yardstick, Difference gain)
    {
        var share = yardstick.Earned is { } basis and not 0 ? $" ({Math.Abs(gain.Total / basis).Percent()})" : "";
        return $"On {race.Testing}, which had no part in the choice, it earned {Math.Abs(gain.Total).Readable()}{share} "
            + $"{(gain.Total < 0 ? "less" : "more")} than the best deterministic plan, {yardstick.Policy.Name.Quoted()}.";
    }

    private static string Significance(Difference gain, bool withinNoise)
    {
        if (withinNoise)
        {
            return $"That is within noise (± {(gain.High - gain.Total)?.Readable()}), so this history cannot tell the two apart.";
        }

        return gain.Total > 0
            ? "That is more than noise explains."
            : "That is more than noise explains, so the choice did not hold up: "
                + "unless you need its service or calm, keep the deterministic plan.";
    }

    private static IEnumerable<string> Caveats(Race race, Racing racing, RaceResult winner)
    {
        var deciding = Racing.DecidingRound(race);
        if (!race.Results.Any(result => result.Round == deciding && result.Earned is not null && racing.Miss(result) == 0))
        {
            yield return "No policy gave the service level or calm that you asked for; this one came closest.";
        }

        if (racing.Miss(winner) != 0)
        {
            yield return $"On {race.Testing} it missed what you asked for, "
                + $"with {winner.ServiceLevel?.Percent()} service and {winner.Nervousness?.Percent()} nervousness.";
        }

        var late = race.Results.Where(result => result.WhyNot == EpisodeLog.OutOfTime).DistinctBy(result => result.Policy.Name).Count();
        if (late > 0)
        {
            yield return $"Time ran out for {late.Counted("candidate")}; raise --budget to try them.";
        }
    }
}
