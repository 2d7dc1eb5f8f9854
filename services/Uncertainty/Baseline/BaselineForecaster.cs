using Planwright.Contracts;

namespace Planwright.Uncertainty.Baseline;

/// <summary>One item's baseline at one review.</summary>
/// <param name="Method">One of <see cref="BaselineMethods"/>.</param>
/// <param name="Mean">By period, from the review's own.</param>
/// <param name="Spread">The standard deviation that the fit suggests. <see cref="ForecastBands"/> corrects it.</param>
internal sealed record BaselineEdition(string Method, double[] Mean, double[] Spread, IReadOnlyList<SetAside> SetAside)
{
    public bool IsSlow { get; init; }
}

/// <summary>The kinds of baseline, as planners read their names.</summary>
internal static class BaselineMethods
{
    public const string Smoothing = "exponential smoothing";
    public const string SeasonalSmoothing = "seasonal smoothing";
    public const string Intermittent = "intermittent demand";
    public const string Discontinued = "discontinued";
    public const string NoSales = "no sales";
}

/// <summary>
/// Forecasts a set of items together. Review r knows the first r periods and nothing later, so the errors of its
/// edition are real forecast errors. An edition is made when it is first asked for.
/// </summary>
internal sealed class BaselineForecaster
{
    public const int Week = 7;

    /// <summary>A review looks back over this many periods, or three seasons if that is more.</summary>
    private const int ShortestWindow = 144;

    /// <summary>An item is called seasonal if a factor is at least this far from 1.</summary>
    private const double VisibleSeason = 0.1;

    private const int LongSeason = 26;
    private const int MeasuresPerSeason = 12;

    private readonly Dictionary<int, BaselineEdition[]> editions = [];
    private readonly Dictionary<int, double[][]> longSeasons = [];
    private readonly List<int> cycles;
    private readonly List<HistoryCleaner> cleaners;
    private readonly List<string?> categories;
    private readonly IReadOnlySet<int> closedWeekdays;

    /// <param name="closedWeekdays">
    /// Only for days, which also follow the week: the positions from 0 to 6 on which there is never any trade.
    /// </param>
    public BaselineForecaster(
        IReadOnlyList<SalesSeries> series,
        int? seasonLength,
        int horizon,
        IReadOnlySet<int>? closedWeekdays = null
    )
    {
        Series = series;
        Horizon = horizon;
        this.closedWeekdays = closedWeekdays ?? new HashSet<int>();
        var season = seasonLength > 1 ? seasonLength : null;
        cycles = [.. new[] { closedWeekdays is null ? null : (int?)Week, season }.OfType<int>().Distinct().Order()];
        var window = Math.Max(ShortestWindow, 3 * (season ?? 0));
        cleaners = [.. series.Select(each => new HistoryCleaner(each, cycles, season, window))];
        categories = [.. series.Select(each => each.Category)];
    }

    public IReadOnlyList<SalesSeries> Series { get; }

    public int Horizon { get; }

    /// <summary>The length of the history, which is also the present review.</summary>
    public int Periods => Series.Count > 0 ? Series[0].Quantity.Length : 0;

    /// <summary>By item.</summary>
    public IReadOnlyList<BaselineEdition> Current => At(Periods);

    /// <summary>The review after the item's first sale, or the present one if it has never sold.</summary>
    public int FirstReview(int item) => cleaners[item].FirstSale + 1 ?? Periods;

    /// <returns>By item.</returns>
    public IReadOnlyList<BaselineEdition> At(int review)
    {
        if (!editions.TryGetValue(review, out var made))
        {
            made = Make(review);
            editions[review] = made;
        }

        return made;
    }

    private BaselineEdition[] Make(int review)
    {
        var histories = HistoriesAt(review);
        var factors = Factors(histories, review, cycles.Count);
        var levels = Grid.Row(histories.Count, item =>
            histories[item] is { IsDiscontinued: false } history ? LevelForecast.Of(history, factors[item]) : null
        );
        var fits = levels.OfType<LevelForecast>().ToLookup(level => level.IsSlow, level => level.Drifting);
        var regular = SmoothingPrior.Regular.LearnedFrom([.. fits[false]]);
        var slow = SmoothingPrior.Slow.LearnedFrom([.. fits[true]]);
        return Grid.Row(histories.Count, item =>
            histories[item] is { } history && levels[item] is { } level
                ? EditionOf(history, factors[item], level, level.IsSlow ? slow : regular, review)
                : EmptyEdition(histories[item])
        );
    }

    private List<CleanHistory?> HistoriesAt(int review)
    {
        var lives = cleaners.ConvertAll(cleaner => cleaner.LifeAt(review));
        var frequency = (lives.Sum(life => (double)life.Sales) + 1) / (lives.Sum(life => (double)life.Periods) + 1);
        return cleaners.ConvertAll(cleaner => cleaner.At(review, frequency));
    }

    /// <summary>The product of the factors of the first <paramref name="count"/> seasons.</summary>
    /// <returns>By item, for the periods of its history and then those of the horizon.</returns>
    private List<double[]> Factors(List<CleanHistory?> histories, int review, int count)
    {
        var factors = histories.ConvertAll(history => Ones(history is null ? 0 : history.Demand.Length + Horizon));
        foreach (var (index, cycle) in cycles.Take(count).Index())
        {
            var seasons = cycle > LongSeason ? LongSeasonAt(review, index) : Seasons(histories, factors, cycle);
            foreach (var (item, season) in seasons.Index())
            {
                var start = histories[item]?.Start ?? 0;
                for (var at = 0; at < factors[item].Length; at++)
                {
                    factors[item][at] *= season[(start + at) % cycle];
                }
            }
        }

        return factors;
    }

    /// <summary>A year of days or weeks changes little with one more, so it is measured about once a month.</summary>
    private double[][] LongSeasonAt(int review, int index)
    {
        var measured = review - review % (cycles[index] / MeasuresPerSeason);
        if (!longSeasons.TryGetValue(measured, out var seasons))
        {
            var histories = HistoriesAt(measured);
            seasons = Seasons(histories, Factors(histories, measured, index), cycles[index]);
            longSeasons[measured] = seasons;
        }

        return seasons;
    }

    /// <param name="shorter">The factors of the shorter seasons.</param>
    private double[][] Seasons(List<CleanHistory?> histories, List<double[]> shorter, int cycle)
    {
        var observed = histories.Zip(shorter, (history, factors) =>
            history is null ? null : ObservedSeason.Of(Without(factors, history.Demand), history.Start, cycle)
        );
        return SeasonPool.Factors([.. observed], categories, cycle);
    }

    private BaselineEdition EmptyEdition(CleanHistory? history)
    {
        var why = history is { IsDiscontinued: true } ? BaselineMethods.Discontinued : BaselineMethods.NoSales;
        return new BaselineEdition(why, new double[Horizon], new double[Horizon], history?.SetAside ?? []);
    }

    private BaselineEdition EditionOf(
        CleanHistory history,
        double[] factors,
        LevelForecast level,
        SmoothingPrior prior,
        int review
    )
    {
        var path = level.Path(prior, Horizon);
        var spread = level.Spread(prior, Horizon);
        var coming = Grid.Row(Horizon, lead =>
            closedWeekdays.Contains((review + lead) % Week) ? 0 : factors[history.Demand.Length + lead]
        );
        var method =
            factors.Any(factor => Math.Abs(factor - 1) >= VisibleSeason) && !(history.IsSlow && factors.Min() > 0.5)
                ? BaselineMethods.SeasonalSmoothing
            : history.IsSlow ? BaselineMethods.Intermittent
            : BaselineMethods.Smoothing;
        return new BaselineEdition(
            method,
            Grid.Row(Horizon, lead => path[lead] * coming[lead]),
            Grid.Row(Horizon, lead => spread[lead] * Math.Pow(coming[lead], ForecastBands.GrowthOfErrors)),
            history.SetAside
        )
        {
            IsSlow = history.IsSlow,
        };
    }

    private static double[] Ones(int count)
    {
        var ones = new double[count];
        Array.Fill(ones, 1);
        return ones;
    }

    /// <summary>Takes the shorter seasons out. A period that they make very low says nothing of a longer one.</summary>
    private static double[] Without(double[] factors, double[] demand)
    {
        const double LeastFactor = 0.2;
        var adjusted = new double[demand.Length];
        for (var at = 0; at < demand.Length; at++)
        {
            adjusted[at] = factors[at] >= LeastFactor ? demand[at] / factors[at] : double.NaN;
        }

        return adjusted;
    }
}
