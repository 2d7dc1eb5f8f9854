using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Backtesting;

/// <summary>Cuts history into episodes, checks that there is enough of it, and adds the benchmarks to the user's policies.</summary>
internal sealed class Designer(Dataset dataset, RunOptions options, IReadOnlyList<Policy> policies, Remarks remarks)
{
    private const int FewestToLearnFrom = 2;
    private const int MostReplays = 5000;

    private readonly int season = dataset.Settings.SeasonLength ?? dataset.Settings.Horizon;
    private readonly List<RunOptions> parsed = [.. policies.Select(policy => OptionCatalogue.Parse(policy.Options))];

    public BacktestDesign Design()
    {
        var (replayed, history) = Replayed();
        var length = options.Episode ?? (options.IsolateEpisodes || parsed.Any(policy => policy.Training == TrainingKind.OtherSeasons) ? season : replayed.Length());
        var until = (Period[])[replayed.Last + 1, dataset.Settings.CurrentPeriod];
        var episodes = replayed.Periods().Chunk(length).Select(periods => new Episode(
            new Span(periods[0], periods[^1]),
            new Span(periods[0] - (periods[0] - replayed.First) % season, periods[^1] + (season - 1 - (periods[^1] - replayed.First) % season)),
            replayed.First,
            until.Max())).ToList();
        foreach (var (policy, chosen) in policies.Zip(parsed))
        {
            CheckTraining(policy, chosen, episodes[0], history);
        }

        remarks.Notes.AddRange(episodes.Count == 1 ? ["With one episode, differences have no confidence interval. Give --episode, or an earlier --from."] : []);
        var design = new BacktestDesign(Contenders(), episodes, options.IsolateEpisodes ? parsed.Max(policy => policy.LongestFreeze) : 0, options.IsolateEpisodes, options.Seed);
        return design.ReplayCount() <= MostReplays ? design : throw RunFailedException.BadInput(
            $"{design.Contenders.Count} policies and benchmarks over {episodes.Count.Counted("episode")} are more than {MostReplays:N0} replays. Use longer episodes.");
    }

    /// <summary>Unless told otherwise, the last season before the current period.</summary>
    private (Span Replayed, Span History) Replayed()
    {
        var now = dataset.Settings.CurrentPeriod;
        if (new[] { options.From, options.To }.Any(period => period?.Kind is { } kind && kind != now.Kind))
        {
            throw RunFailedException.BadInput($"--from and --to must be periods like the dataset's, such as {now - season}.");
        }

        var history = dataset.DemandHistory.Count > 0
            ? new Span(dataset.DemandHistory.Min(row => row.Period), dataset.DemandHistory.Max(row => row.Period))
            : throw RunFailedException.BadInput($"A backtest needs demand_history: {season + FewestToLearnFrom} periods or more before {now}, and there are none.");
        var last = options.To ?? (options.From >= now || history.Last < now ? history.Last : now - 1);
        var replayed = new Span(options.From ?? last - season + 1, last);
        return replayed.Length() < 1 ? throw RunFailedException.BadInput($"--from {replayed.First} is after the last period to replay, {last}.")
            : history.Contains(replayed.First) && history.Contains(last) ? (replayed, history)
            : throw RunFailedException.BadInput(
                $"Replaying {replayed} needs demand for those {replayed.Length().Counted("period")}, and {FewestToLearnFrom} or more before them to learn from. "
                + $"demand_history covers {history}. Add history, or give --from and --to within it.");
    }

    private void CheckTraining(Policy policy, RunOptions chosen, Episode first, Span history)
    {
        var training = first.TrainingAt(first.Span.First, chosen.Training);
        var known = history.Periods().Count(training.Allows);
        var learns = chosen.Method != Method.Deterministic || chosen.Families > 0 || dataset.Forecasts.Count == 0;
        if (learns && known < FewestToLearnFrom)
        {
            throw RunFailedException.BadInput(
                $"Policy {policy.Name.Quoted()} needs at least {FewestToLearnFrom} periods of demand_history to learn from ({2 * season} to see the "
                + $"season twice), and has {known} outside {first.Span}. Add history, or give --from {history.First + FewestToLearnFrom} or later.");
        }
    }

    private List<Contender> Contenders()
    {
        var contenders = policies.Select(policy => new Contender(ContenderKind.Policy, policy)).ToList();
        contenders.AddRange(policies.Where(_ => options.Regret).Select(policy =>
            new Contender(ContenderKind.InSample, policy with { Options = Policies.Merge([.. policy.Options, new("training", TrainingKind.InSample.Spelt())]) })));
        return [.. contenders, .. Benchmarks(dataset, options, parsed.Append(options).Max(policy => policy.CapacityFactor))];
    }

    /// <param name="mostCapacity">The largest capacity factor of any policy, for which the bound must hold too.</param>
    public static List<Contender> Benchmarks(Dataset dataset, RunOptions options, double mostCapacity)
    {
        var plain = $"--method deterministic --gap {options.Gap} --time-limit {options.TimeLimit} --training {options.Training.Spelt()} "
            + $"--capacity-factor {options.CapacityFactor}{(options.History is { } history ? $" --history {history}" : "")}";
        return
        [
            new(ContenderKind.Deterministic, Policies.Parse($"deterministic: {plain}")),
            new(ContenderKind.Forecast, Policies.Parse($"forecast: {plain}")),
            .. dataset.PastPlans.Count > 0 ? [new Contender(ContenderKind.Company, Policies.Parse($"company: {plain}"))] : Array.Empty<Contender>(),
            new(ContenderKind.PerfectInformation, Policies.Parse($"perfect information: {plain} --safety-stock none --capacity-factor {mostCapacity}")),
        ];
    }
}
