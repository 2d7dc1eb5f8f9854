using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Backtesting;

namespace Planwright.Evaluation.Recommending;

/// <summary>
/// Races policies over a dataset's history. The first part of history is only learned from, the next chooses the
/// winner, and the last, which the choice never sees, says what the winner is worth.
/// </summary>
/// <param name="shared">The run's options, which every candidate starts from.</param>
internal sealed class PolicySelector(Dataset dataset, RunOptions options, IReadOnlyDictionary<string, string> shared)
{
    private const int FewestPeriods = 9;
    private const int Semifinalists = 3;

    /// <summary>The rest of the budget is for the final.</summary>
    private const double ShareForChoosing = 0.75;

    private readonly int season = Math.Max(6, dataset.Settings.SeasonLength ?? dataset.Settings.Horizon);

    public BacktestDesign First(DateTimeOffset now)
    {
        var history = new KnownDemand(dataset).History;
        if (history.Count < FewestPeriods)
        {
            throw PlanwrightException.BadInput(
                $"A recommendation needs at least {FewestPeriods} periods of demand_history before the current one, "
                    + $"and {3 * season} to be trusted: "
                    + $"a third to learn from, a third to choose on, and a third to test the choice. "
                    + $"There are {history.Count}."
            );
        }

        var length = Math.Min(2 * season, history.Count / 3);
        var testing = new Span(history[^length], history[^1]);
        var choosing = new Span(history[^(2 * length)], history[^(length + 1)]);
        var round = length > season ? SelectionRound.Heat : SelectionRound.Semifinal;
        var selection = new PolicySelection(
            round,
            choosing,
            testing,
            now.AddSeconds(ShareForChoosing * options.Budget),
            []
        );
        return Design(selection, CandidatePolicies.For(dataset, options));
    }

    /// <summary>The next round, after one that has been scored.</summary>
    public BacktestDesign Next(PolicySelection selection)
    {
        var latest = Ranked(selection, selection.Round);
        var chosenOn = Ranked(selection, DecidingRound(selection));
        if (selection.Round == SelectionRound.Heat)
        {
            var semifinalists = latest.Where(IsYardstick).Take(2).Union(latest.Take(Semifinalists));
            return Design(
                selection with
                {
                    Round = SelectionRound.Semifinal,
                },
                semifinalists.Select(result => result.Policy)
            );
        }

        Policy[] finalists = [chosenOn[0].Policy, chosenOn.First(IsYardstick).Policy];
        return Design(selection with { Round = SelectionRound.Final }, finalists.DistinctBy(policy => policy.Name));
    }

    /// <summary>Adds a round's results to its race.</summary>
    public static PolicySelection Record(
        PolicySelection selection,
        IReadOnlyList<PolicyResult> standings,
        IReadOnlyList<EpisodeLog> logs
    )
    {
        var results = standings
            .Zip(logs, (standing, log) => (Standing: standing, Log: log))
            .Where(each => each.Standing.Contender.Kind == BacktestPolicyKind.Policy)
            .Select(each => ResultOf(selection.Round, each.Standing.Contender.Policy, each.Standing.Overall, each.Log));
        return selection with { Results = [.. selection.Results, .. results] };
    }

    public static double[] Earnings(EpisodeLog log) => [.. log.Reviews.Select(review => review.ProfitWithStock)];

    public static bool IsYardstick(SelectionResult result) =>
        CandidatePolicies.Deterministic.Any(policy => policy.Name == result.Policy.Name);

    /// <summary>By how much a result misses what the user asked for; 0 if it does not.</summary>
    public double Miss(SelectionResult result) =>
        Math.Max(0, options.ServiceLevel - result.ServiceLevel ?? 0)
        + Math.Max(0, result.Nervousness - options.MaxNervousness ?? 0);

    /// <summary>A semifinal that time cut short would favour the quick, so the heat then decides.</summary>
    public static SelectionRound DecidingRound(PolicySelection selection)
    {
        var hadHeat = selection.Results.Any(result => result.Round == SelectionRound.Heat);
        var wasCutShort = selection.Results.Any(result => result is { Round: SelectionRound.Semifinal, Earned: null });
        return hadHeat && wasCutShort ? SelectionRound.Heat : SelectionRound.Semifinal;
    }

    private static SelectionResult ResultOf(SelectionRound round, Policy policy, Kpis kpis, EpisodeLog log) =>
        log.GaveUp is { } why
            ? new SelectionResult(round, policy, null, null, null, why)
            : new SelectionResult(round, policy, Earnings(log).Sum(), kpis.ServiceLevel, kpis.PlanNervousness, null);

    /// <summary>
    /// Those that give what was asked for come first, by what they earned. Of two that earned the same, the simpler
    /// stays ahead.
    /// </summary>
    private List<SelectionResult> Ranked(PolicySelection selection, SelectionRound round)
    {
        var results = selection.Results.Where(result => result.Round == round).ToList();
        var finished = results
            .Where(result => result.Earned is not null)
            .OrderBy(Miss)
            .ThenByDescending(result => Math.Round(result.Earned ?? 0, 4))
            .ToList();
        return finished.Any(IsYardstick) || results.Count == 0
            ? finished
            : throw PlanwrightException.BadInput(
                "Not even the deterministic plan could be replayed, so there is nothing to compare with.",
                results[0].WhyNot ?? ""
            );
    }

    private BacktestDesign Design(PolicySelection selection, IEnumerable<Policy> policies)
    {
        var span = selection.Round switch
        {
            SelectionRound.Heat => selection.Choosing with { First = selection.Choosing.Last - season + 1 },
            SelectionRound.Semifinal => selection.Choosing,
            _ => selection.Testing,
        };
        var isFinal = selection.Round == SelectionRound.Final;
        var contenders = policies.Select(policy => new BacktestPolicy(
            BacktestPolicyKind.Policy,
            WithSharedOptions(policy)
        )
        {
            MayFail = !isFinal,
            NotAfter =
                isFinal || CandidatePolicies.Deterministic.Any(yardstick => yardstick.Name == policy.Name)
                    ? null
                    : selection.Until,
        });
        var benchmarks = isFinal ? BacktestDesigner.Benchmarks(dataset, options, options.CapacityFactor) : [];
        var episode = new Episode(span, span, span.First, span.Last + 1);
        return new BacktestDesign([.. contenders, .. benchmarks], [episode], 0, false, options.Seed)
        {
            Selection = selection,
        };
    }

    private Policy WithSharedOptions(Policy policy) =>
        policy with
        {
            Options = Policies.Merge(shared.Concat(policy.Options)),
        };
}
