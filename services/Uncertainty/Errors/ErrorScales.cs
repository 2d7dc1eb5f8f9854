using Planwright.Contracts;
using Planwright.Uncertainty.Baseline;

namespace Planwright.Uncertainty.Errors;

/// <summary>
/// Foretells the size of each market's next error from its forecast, its own earlier errors and those of the others.
/// How much each of them counts is chosen by what would have foretold the markets' past errors best.
/// </summary>
internal sealed class ErrorScales
{
    /// <summary>A rule other than the usual one must raise the log-likelihood by this much.</summary>
    private const double LeastEvidence = 3;

    /// <summary>
    /// An error counts as at most this many times its scale, so that one spike does not choose the rule.
    /// </summary>
    private const double LargestSurprise = 6;

    /// <summary>
    /// A spike is unlikely to come again, so an error teaches as if it were at most this many scales.
    /// </summary>
    private const double LargestLesson = 3.5;

    private static readonly Func<ScaleRule, ScaleRule>[][] Alternatives =
    [
        [
            .. new[] { 0.5, 0.7, 0.85, 1 }.SelectMany(
                _ => new[] { 0.03, 0.15, 0.6 },
                (growth, floor) => new Func<ScaleRule, ScaleRule>(each => each with { Growth = growth, Floor = floor })
            ),
        ],
        [
            .. new[] { 1.0, 3, 10, 40, 1000 }.Select(weight => new Func<ScaleRule, ScaleRule>(each =>
                each with
                {
                    OwnWeight = weight,
                }
            )),
        ],
        [
            .. new[] { 1.0, 4, 16, 64 }.Select(weight => new Func<ScaleRule, ScaleRule>(each =>
                each with
                {
                    PoolWeight = weight,
                }
            )),
        ],
    ];

    private readonly double power;
    private readonly ScaleRule rule;
    private readonly double pooled;

    /// <param name="power">1 to measure errors by their absolute size, or 2 by their square.</param>
    public ErrorScales(IReadOnlyList<ErrorHistory> histories, double power)
    {
        this.power = power;
        var erring = histories.Where(history => history.Trials.Any(trial => trial.Error != 0)).ToList();
        var chosen = (Rule: new ScaleRule(), Misfit: Misfit(erring, new ScaleRule()) - LeastEvidence);
        foreach (var changes in Alternatives)
        {
            var best = changes
                .Select(change => change(chosen.Rule))
                .Select(tried => (Rule: tried, Misfit: Misfit(erring, tried)))
                .MinBy(tried => tried.Misfit);
            chosen = best.Misfit < chosen.Misfit ? best : chosen;
        }

        rule = chosen.Rule;
        pooled = Pooled(erring.ConvertAll(history => Sizes(history, rule)));
    }

    /// <summary>What was foretold of each trial's error, before it was seen.</summary>
    public double[] Past(ErrorHistory history)
    {
        var shares = Shares(Sizes(history, rule), pooled, rule);
        return Grid.Row(history.Trials.Length, at =>
            shares[at] * rule.Unit(history.Trials[at].Forecast, history.Level)
        );
    }

    /// <param name="forecast">By period.</param>
    public double[] Coming(ErrorHistory history, double[] forecast)
    {
        var share = Shares(Sizes(history, rule), pooled, rule)[^1];
        var level = history.Level > 0 ? history.Level : forecast.Average();
        return Array.ConvertAll(forecast, mean => mean > 0 ? share * rule.Unit(mean, level) : 0);
    }

    /// <summary>
    /// The geometric mean over the markets. What is assumed of a first forecast counts as one of them.
    /// </summary>
    private double Pooled(List<double[]> sizes) =>
        Math.Exp(
            sizes.Select(own => Math.Log(own.Average())).Append(power * Math.Log(LevelForecast.FirstError)).Average()
        );

    /// <summary>Each error as a share of its unit, to the power.</summary>
    private double[] Sizes(ErrorHistory history, ScaleRule tried) =>
        Array.ConvertAll(history.Trials, trial => Raised(trial.Error / tried.Unit(trial.Forecast, history.Level)));

    /// <summary>
    /// The scale of each error as a share of its unit, from those before it; and last that of the next one.
    /// </summary>
    private double[] Shares(double[] sizes, double others, ScaleRule tried)
    {
        var shares = new double[sizes.Length + 1];
        var total = 0.0;
        var recent = 0.0;
        var recentWeight = 0.0;
        for (var seen = 0; ; seen++)
        {
            // In logarithms, so that a market which never errs stays certain.
            var trust = seen / (seen + tried.PoolWeight);
            var own = seen == 0 ? others : others * Math.Pow(total / seen / others, trust);
            var size = (recent + tried.OwnWeight * own) / (recentWeight + tried.OwnWeight);
            shares[seen] = power == 1 ? size : Math.Sqrt(size);
            if (seen == sizes.Length)
            {
                return shares;
            }

            var counted = Math.Min(sizes[seen], Raised(LargestLesson) * Math.Max(own, others));
            total += counted;
            recent = ScaleRule.Memory * recent + counted;
            recentWeight = ScaleRule.Memory * recentWeight + 1;
        }
    }

    /// <summary>The negative log-likelihood of Laplace errors for power 1, and of normal ones for power 2.</summary>
    private double Misfit(List<ErrorHistory> histories, ScaleRule tried)
    {
        var sizes = histories.ConvertAll(history => Sizes(history, tried));
        var others = Pooled(sizes);
        var misfit = 0.0;
        foreach (var (history, own) in histories.Zip(sizes))
        {
            var shares = Shares(own, others, tried);
            foreach (var (at, trial) in history.Trials.Index().Where(each => shares[each.Index] > 0))
            {
                var scale = shares[at] * tried.Unit(trial.Forecast, history.Level);
                var surprise = Math.Abs(trial.Error) / scale;
                var beyond = Math.Log(Math.Max(1, surprise / LargestSurprise));
                misfit +=
                    Math.Log(scale) + Raised(Math.Min(surprise, LargestSurprise)) / power + LargestSurprise * beyond;
            }
        }

        return misfit;
    }

    private double Raised(double value) => power == 1 ? Math.Abs(value) : value * value;

    /// <param name="Growth">Errors grow as this power of the forecast.</param>
    /// <param name="Floor">This share of the usual demand is added to it, since even a forecast of 0 errs.</param>
    /// <param name="OwnWeight">The market's whole history counts as this many of its recent errors.</param>
    /// <param name="PoolWeight">The other markets count as this many of its errors.</param>
    private sealed record ScaleRule(
        double Growth = ForecastBands.GrowthOfErrors,
        double Floor = 0.15,
        double OwnWeight = 3,
        double PoolWeight = 1
    )
    {
        /// <summary>The share of its weight that a recent error keeps from one period to the next.</summary>
        public const double Memory = 0.88;

        /// <summary>The quantity of which an error is a share. It is the usual demand where the forecast is.</summary>
        public double Unit(double forecast, double level) =>
            level * Math.Pow((forecast / level + Floor) / (1 + Floor), Growth);
    }
}
