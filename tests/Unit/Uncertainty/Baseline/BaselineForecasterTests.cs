using CsCheck;
using Planwright.Common.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Uncertainty.Baseline;

namespace Planwright.Tests.Unit.Uncertainty.Baseline;

public class BaselineForecasterTests
{
    private static readonly double[] Year = [60, 70, 100, 140, 160, 150, 120, 100, 90, 70, 60, 80];

    [Fact]
    public void Many_steady_items_teach_each_other_to_keep_to_their_means()
    {
        var random = new Random(1);
        var histories = Grid.Of(60, 120, (_, _) => (double)MathNet.Numerics.Distributions.Poisson.Sample(random, 8));

        var together = Of(histories, 0, 1).Current.Select(edition => edition.Mean[0]);
        var alone = histories.Select(history => Of([history], 0, 1).Current[0].Mean[0]);

        Assert.True(Error(together) < 0.6 * Error(alone));

        static double Error(IEnumerable<double> means) => means.Sum(mean => Math.Pow(mean - 8, 2));
    }

    [Fact]
    public void An_edition_is_what_the_history_before_it_gives_and_its_band_is_in_order() =>
        Gen.Select(
                Gen.Int[0, 40]
                    .SelectMany(periods =>
                        Gen.OneOf(Gen.Const(0.0), Gen.Const(1.0), Gen.Const(double.NaN), Gen.Double[0, 1000])
                            .Array[periods]
                            .Array[1, 3]
                    ),
                Gen.Int[0, 12],
                Gen.Int[1, 15]
            )
            .Holds(100, drawn =>
            {
                var (histories, season, horizon) = drawn;
                var baseline = Of(histories, season, horizon);
                for (var review = 0; review <= baseline.Periods; review++)
                {
                    var then = Of([.. histories.Select(history => history[..review])], season, horizon);
                    Assert.Equal(then.Current.Select(each => each.Mean), baseline.At(review).Select(each => each.Mean));
                    Assert.All(then.Current.SelectMany(each => each.Mean), mean => Assert.InRange(mean, 0, 1e6));
                }

                var bands = new ForecastBands(baseline);
                foreach (var (lead, mean) in baseline.Current[0].Mean.Index())
                {
                    var band = bands.Of(0, lead, mean);
                    Assert.InRange(band.P10, 0, band.P50);
                    Assert.InRange(band.P90, band.P50, 1e7);
                }
            });

    [Fact]
    public void A_pure_season_is_repeated_from_where_the_history_stops() =>
        Assert.Equal([.. Year[3..], .. Year[..5]], Planned.Rounded(Edition([.. Year, .. Year, .. Year[..3]], 14).Mean));

    [Fact]
    public void A_first_season_with_a_clear_shape_is_mostly_repeated()
    {
        var forecast = Edition(Year, 12).Mean;

        Assert.InRange(forecast[4] / forecast[0], 2, 2.7);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(36)]
    public void Steady_growth_goes_on_and_is_not_taken_for_a_season(int months)
    {
        var forecast = Edition(Grid.Row(months, month => 100.0 + 10 * month), 6).Mean;

        Assert.Equal(100 + 10 * months, forecast[0], tolerance: 10);
        Assert.Equal(150 + 10 * months, forecast[5], tolerance: 15);
    }

    [Fact]
    public void A_noisy_growing_season_is_forecast_better_than_by_repeating_it()
    {
        var random = new Random(1);
        var demand = Grid.Row(72, month => Year[month % 12] * (1 + month / 50.0) * (0.85 + 0.3 * random.NextDouble()));
        var edition = Edition(demand[..60], 12);

        Assert.Equal(BaselineMethods.SeasonalSmoothing, edition.Method);
        Assert.True(Error(edition.Mean) < Error(demand[48..60]));

        double Error(IEnumerable<double> forecast) =>
            forecast.Zip(demand[60..], (expected, actual) => Math.Abs(expected - actual)).Sum();
    }

    [Fact]
    public void A_new_item_takes_the_season_of_its_own_category()
    {
        double[] opposite = [.. Year[6..], .. Year[..6]];
        List<SalesSeries> series =
        [
            new([.. new double[33], .. Year[9..]]) { Category = "summer" },
            .. Enumerable.Repeat(new SalesSeries([.. Year, .. Year, .. Year]) { Category = "summer" }, 10),
            .. Enumerable.Repeat(new SalesSeries([.. opposite, .. opposite, .. opposite]) { Category = "winter" }, 10),
        ];

        var forecast = new BaselineForecaster(series, 12, 12).Current[0].Mean;

        Assert.All(Year.Zip(forecast), month => Assert.Equal(month.First, month.Second, 0.15 * month.First));
    }

    [Fact]
    public void Intermittent_demand_is_forecast_at_its_rate()
    {
        var edition = Edition(Grid.Row(58, month => month % 5 == 0 ? 20.0 : 0), 3);

        Assert.Equal(BaselineMethods.Intermittent, edition.Method);
        Assert.All(edition.Mean, quantity => Assert.Equal(4, quantity, tolerance: 0.6));
    }

    [Fact]
    public void A_slow_mover_that_sells_again_after_a_year_is_neither_new_nor_discontinued()
    {
        double[] quiet = [2, 0, 0, 0, 3, 0, 0, 2, .. new double[20]];

        Assert.InRange(Edition(quiet, 1).Mean[0], 0.01, 0.5);
        Assert.InRange(Edition([.. quiet, 10], 1).Mean[0], 0.5, 2.5);
    }

    [Fact]
    public void A_new_item_is_forecast_from_its_launch()
    {
        var baseline = Of(
            [
                [.. new double[30], 40, 60],
            ],
            12,
            2
        );

        Assert.Equal(31, baseline.FirstReview(0));
        Assert.Equal([40, 40], Planned.Rounded(baseline.At(31)[0].Mean));
        Assert.All(baseline.Current[0].Mean, quantity => Assert.Equal(50, quantity, tolerance: 2));
    }

    [Fact]
    public void A_steady_seller_that_stops_is_discontinued_and_starts_afresh_if_it_returns()
    {
        var stopped = Edition([.. Year, .. Year, 0, 0, 0], 2);

        Assert.Equal(BaselineMethods.Discontinued, stopped.Method);
        Assert.Equal([0, 0], stopped.Mean);
        Assert.Equal([7, 7], Planned.Rounded(Edition([.. Year, .. Year, .. new double[14], 7], 2).Mean));
    }

    [Fact]
    public void An_item_that_is_out_of_season_is_not_discontinued()
    {
        double[] summer = [10, 50, 90, 20, 0, 0, 0, 0, 0, 0, 0, 0];

        Assert.Equal(summer, Planned.Rounded(Edition([.. summer, .. summer], 12).Mean));
    }

    [Fact]
    public void An_item_that_never_sold_is_forecast_at_nothing()
    {
        var edition = Edition([0, 0, 0], 2);

        Assert.Equal(BaselineMethods.NoSales, edition.Method);
        Assert.Equal([0, 0], edition.Mean);
    }

    [Theory]
    [InlineData(26)]
    [InlineData(35)]
    public void A_single_spike_is_set_aside(int month)
    {
        var history = Grid.Row(36, each => each == month ? 1000.0 : 97 + each * 5 % 7);

        var edition = Edition(history, 12);

        Assert.Equal(new SetAside(month, SetAsideReason.Spike), Assert.Single(edition.SetAside));
        Assert.All(edition.Mean, quantity => Assert.InRange(quantity, 95, 105));
    }

    [Fact]
    public void A_peak_that_comes_every_year_is_a_season()
    {
        var edition = Edition(Grid.Row(24, month => month % 12 == 10 ? 1000.0 : 97 + month * 5 % 7), 12);

        Assert.Empty(edition.SetAside);
        Assert.InRange(edition.Mean[10], 900, 1100);
    }

    [Fact]
    public void A_new_level_is_no_spike_once_a_second_period_confirms_it() =>
        Assert.InRange(Edition([.. Enumerable.Repeat(100.0, 30), 400, 400], 1).Mean[0], 300, 450);

    [Fact]
    public void An_empty_shelf_neither_lowers_the_forecast_nor_ends_the_items_life()
    {
        var series = new SalesSeries([.. Enumerable.Repeat(50.0, 20), 12, 0, 0, 0, 0])
        {
            OutOfStock = Enumerable.Range(20, 5).ToHashSet(),
        };

        Assert.Equal([50, 50], Planned.Rounded(new BaselineForecaster([series], 12, 2).Current[0].Mean));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.05)]
    public void About_eight_outcomes_in_ten_fall_inside_the_band(double wander)
    {
        var random = new Random(2);
        var histories = Grid.Row(150, _ => Wandering());
        var baseline = Of([.. histories.Select(history => history[..48])], 12, 6);
        var bands = new ForecastBands(baseline);

        var inside =
            from item in Enumerable.Range(0, histories.Length)
            from lead in Enumerable.Range(0, 6)
            let band = bands.Of(item, lead, baseline.Current[item].Mean[lead])
            let demand = histories[item][48 + lead]
            select band.P10 <= demand && demand <= band.P90 ? 1.0 : 0;

        Assert.InRange(inside.Average(), 0.75, 0.86);

        double[] Wandering()
        {
            var level = 1 + 10 * random.NextDouble();
            return Grid.Row(54, month => (level *= 1 + wander * Noise()) * Year[month % 12] * (1 + 0.2 * Noise()));
        }

        double Noise() => 2 * (random.NextDouble() - random.NextDouble());
    }

    [Fact]
    public void Counts_have_the_quantiles_of_their_distribution()
    {
        // Poisson's with a mean of 3, and the geometric one that halves.
        Assert.Equal([1, 3, 5], CountDistribution.Quantiles(3, 1, [0.1, 0.5, 0.9]));
        Assert.Equal([0, 1, 3], CountDistribution.Quantiles(1, Math.Sqrt(2), [0.1, 0.6, 0.9]));
    }

    private static BaselineForecaster Of(double[][] histories, int season, int horizon) =>
        new([.. histories.Select(history => new SalesSeries(history))], season, horizon);

    private static BaselineEdition Edition(double[] history, int horizon) => Of([history], 12, horizon).Current[0];
}
