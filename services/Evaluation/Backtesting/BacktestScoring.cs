using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Planwright.Contracts.Documents;

namespace Planwright.Evaluation.Backtesting;

/// <summary>From the logs of all replays to each contender's KPIs.</summary>
internal static class BacktestScoring
{
    private const double Confidence = 0.95;

    /// <param name="logs">In the order of the design's replays.</param>
    public static List<PolicyResult> Score(BacktestDesign design, IReadOnlyList<EpisodeLog> logs)
    {
        var standings = design.Contenders.Zip(logs.Chunk(design.Episodes.Count), StandingOf).ToList();
        var deterministic = standings.Find(standing => standing.Contender.Kind == BacktestPolicyKind.Deterministic);
        var inSample = standings
            .Where(standing => standing.Contender.Kind == BacktestPolicyKind.InSample)
            .ToDictionary(standing => standing.Contender.Policy.Name);
        return standings.ConvertAll(standing =>
            standing.Contender.Kind is BacktestPolicyKind.Policy or BacktestPolicyKind.Company
                ? Compared(standing)
                : standing
        );

        PolicyResult? TwinOf(BacktestPolicy contender) =>
            contender.Kind == BacktestPolicyKind.Policy ? inSample.GetValueOrDefault(contender.Policy.Name) : null;

        PolicyResult Compared(PolicyResult standing) =>
            standing with
            {
                Overall = standing.Overall with
                {
                    Gain = deterministic is null ? null : GainOver(deterministic, standing, kpis => kpis.Profit),
                    GainWithStock = deterministic is null
                        ? null
                        : GainOver(deterministic, standing, kpis => kpis.ProfitWithStock),
                    Regret = TwinOf(standing.Contender) is { } twin ? RegretOf(standing.Overall, twin.Overall) : null,
                },
            };
    }

    /// <summary>Contenders meet the same demand, so their differences are paired by episode.</summary>
    public static Difference Gain(double[] byEpisode)
    {
        var total = byEpisode.Sum();
        var count = byEpisode.Length;
        double? margin =
            count < 2
                ? null
                : StudentT.InvCDF(0, 1, count - 1, (1 + Confidence) / 2)
                    * byEpisode.StandardDeviation()
                    * Math.Sqrt(count);
        return new Difference(total, total - margin, total + margin);
    }

    private static PolicyResult StandingOf(BacktestPolicy contender, EpisodeLog[] episodes) =>
        new(
            contender,
            Measure(contender.Kind, episodes),
            [.. episodes.Select(episode => Measure(contender.Kind, [episode]))]
        );

    private static Difference GainOver(PolicyResult benchmark, PolicyResult standing, Func<Kpis, double?> earned) =>
        Gain([.. standing.ByEpisode.Zip(benchmark.ByEpisode, (own, other) => earned(own) - earned(other) ?? 0)]);

    private static Regret RegretOf(Kpis outOfSample, Kpis inSample)
    {
        return new Regret(
            Relative(kpis => kpis.Profit),
            Relative(kpis => kpis.ServiceLevel),
            Relative(kpis => kpis.HoldingCost)
        );

        double? Relative(Func<Kpis, double?> figure) =>
            figure(inSample) is { } basis and not 0 ? (figure(outOfSample) - basis) / Math.Abs(basis) : null;
    }

    private static Kpis Measure(BacktestPolicyKind kind, EpisodeLog[] episodes)
    {
        if (kind == BacktestPolicyKind.PerfectInformation)
        {
            return new Kpis
            {
                Profit = episodes.All(episode => episode.Bound is not null)
                    ? episodes.Sum(episode => episode.Bound)
                    : null,
            };
        }

        var reviews = episodes.SelectMany(episode => episode.Reviews).ToList();
        var kpis = Kpis.Over([.. reviews.Where(review => !review.IsWarmUp).Select(review => review.Figures())]);

        // What is bought while warming up is paid for, or a policy could beat perfect information.
        return kind == BacktestPolicyKind.Forecast
            ? kpis with
            {
                Profit = null,
                WriteOffs = null,
                HoldingCost = null,
                GoodsHoldingCost = null,
                MaterialHoldingCost = null,
            }
            : kpis with
            {
                Profit = reviews.Sum(review => review.Accounts.Profit),
                ProfitWithStock = reviews.Sum(review => review.ProfitWithStock),
                PromisedServiceLevel = Promised(reviews.FindAll(review => !review.IsWarmUp)),
            };
    }

    private static double? Promised(List<ReviewLog> reviews)
    {
        var demand = reviews.Sum(review => review.Demand);
        return reviews.Exists(review => review.PromisedServiceLevel is null) ? null
            : demand > 0 ? Math.Min(1, reviews.Sum(review => review.Demand * review.PromisedServiceLevel ?? 0) / demand)
            : 1;
    }
}
