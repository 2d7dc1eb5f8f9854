namespace Planwright.Uncertainty.Baseline;

/// <summary>
/// Runs every method side by side over one item's life, and forecasts with those that have erred least so far.
/// </summary>
internal sealed class MethodSelector
{
    /// <summary>
    /// The best few are averaged: on a short record the very best is partly luck, and a mean changes less between
    /// reviews.
    /// </summary>
    private const int Winners = 3;

    /// <summary>An entrant whose squared error is more than this multiple of the best one's is no winner.</summary>
    private const double CloseEnough = 1.5;

    private const int LeastTrials = 3;

    // The weights of the latest period in a level.
    private const double Slow = 0.1;
    private const double Usual = 0.3;
    private const double Quick = 0.6;

    /// <summary>Syntetos and Boylan's line between smooth and intermittent demand, in periods per sale.</summary>
    private const double IntermittentInterval = 1.32;

    private readonly List<ScoredMethod> level;
    private readonly List<ScoredMethod> intermittent;
    private readonly List<ScoredMethod> seasonal = [];
    private readonly List<ScoredMethod> all;
    private readonly int? seasonLength;
    private readonly int horizon;
    private int periods;
    private int sales;
    private bool firstSeasonHasShape;

    public MethodSelector(int? seasonLength, int horizon)
    {
        this.seasonLength = seasonLength;
        this.horizon = horizon;
        double[] levelWeights = [Usual, Slow, Quick];
        level =
        [
            .. levelWeights.Select(weight => new ScoredMethod(
                BaselineMethods.Smoothing,
                new LevelSmoothing(weight),
                horizon
            )),
        ];
        intermittent =
        [
            .. from chanceWeight in (double[])[0.1, 0.05, 0.3]
            select new ScoredMethod(
                BaselineMethods.Intermittent,
                new IntermittentDemand(chanceWeight, sizeWeight: 0.1),
                horizon
            ),
        ];
        if (seasonLength is { } length)
        {
            seasonal =
            [
                new ScoredMethod(BaselineMethods.SeasonalNaive, new SeasonalNaive(length), horizon),
                // With no weight on the level, a season that comes early is not taken for growth.
                .. from levelWeight in levelWeights.Prepend(0)
                from trendWeight in levelWeight > 0 ? (double[])[0, 0.1] : [0]
                from seasonWeight in (double[])[0.15, 0.4]
                let method = new SeasonalSmoothing(length, levelWeight, trendWeight, seasonWeight)
                select new ScoredMethod(BaselineMethods.SeasonalSmoothing, method, horizon),
            ];
        }

        all = [.. level, .. intermittent, .. seasonal];
    }

    public void Observe(double demand)
    {
        foreach (var entrant in all)
        {
            entrant.Observe(demand);
        }

        periods = periods + 1;
        sales = sales + (demand > 0 ? 1 : 0);
        if (periods == seasonLength)
        {
            // Where quick smoothing did better than slow, demand moved in waves, and not at random around its mean.
            var slow = level[1];
            var quick = level[2];
            firstSeasonHasShape = quick.MeanSquaredError < slow.MeanSquaredError;
            all.ForEach(entrant => entrant.ClearRecord());
        }
    }

    /// <returns>The winners' mean forecast, under the name of the best.</returns>
    public (string Method, double[] Forecast) Forecast()
    {
        var winners = Choose();
        var forecast = new double[horizon];
        foreach (var winner in winners)
        {
            for (var ahead = 0; ahead < horizon; ahead++)
            {
                forecast[ahead] += winner.Method.Forecast(ahead) / winners.Count;
            }
        }

        return (winners[0].Name, forecast);
    }

    private List<ScoredMethod> Choose()
    {
        var flat = periods > IntermittentInterval * sales ? intermittent : level;
        List<ScoredMethod> field = periods >= seasonLength ? [.. flat, .. seasonal] : flat;
        if (field[0].Trials < LeastTrials)
        {
            // With no record to go by, a first season that has no clear shape counts for half.
            return firstSeasonHasShape ? [seasonal[0]]
                : periods >= seasonLength ? [flat[0], seasonal[0]]
                : [flat[0]];
        }

        var best = field.OrderBy(entrant => entrant.MeanSquaredError).Take(Winners).ToList();
        return best.FindAll(entrant => entrant.MeanSquaredError <= CloseEnough * best[0].MeanSquaredError);
    }
}
