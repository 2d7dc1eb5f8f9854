using CsCheck;
using Planwright.Uncertainty.Baseline;

namespace Planwright.Tests.Unit.Uncertainty.Baseline;

public class BaselineForecasterTests
{
    private static readonly double[] Year = [60, 70, 100, 140, 160, 150, 120, 100, 90, 70, 60, 80];

    [Fact]
    public void An_edition_is_what_the_history_before_it_gives() =>
        Gen.Select(
                Gen.OneOf(Gen.Const(0.0), Gen.Double[0, 1000]).Array[0, 40],
                Gen.Int[0, 12].Select(length => length > 0 ? length : default(int?)),
                Gen.Int[1, 15]
            )
            .Holds(100, drawn =>
            {
                var (history, season, horizon) = drawn;
                var baseline = BaselineForecaster.Forecast(history, season, horizon);
                for (var review = baseline.FirstReview; review <= history.Length; review++)
                {
                    Assert.Equal(
                        BaselineForecaster.Forecast(history[..review], season, horizon).Current,
                        baseline.At(review)
                    );
                    Assert.Equal(
                        horizon,
                        baseline.At(review).Count(quantity => double.IsFinite(quantity) && quantity >= 0)
                    );
                }
            });

    [Fact]
    public void A_pure_season_is_repeated_from_where_the_history_stops()
    {
        var baseline = BaselineForecaster.Forecast([.. Year, .. Year, .. Year[..3]], 12, 14);

        Assert.Equal([.. Year[3..], .. Year[..5]], baseline.Current.Select(quantity => Math.Round(quantity, 6)));
    }

    [Fact]
    public void A_noisy_growing_season_is_forecast_better_than_by_repeating_it()
    {
        var random = new Random(1);
        var demand = Enumerable
            .Range(0, 72)
            .Select(month => Year[month % 12] * (1 + month / 50.0) * (0.85 + 0.3 * random.NextDouble()))
            .ToArray();
        var baseline = BaselineForecaster.Forecast(demand[..60], 12, 12);

        Assert.Equal(BaselineMethods.SeasonalSmoothing, baseline.Method);
        Assert.True(Error(baseline.Current) < Error(demand[48..60]));

        double Error(IEnumerable<double> forecast) =>
            forecast.Zip(demand[60..], (expected, actual) => Math.Abs(expected - actual)).Sum();
    }

    [Fact]
    public void Intermittent_demand_is_forecast_at_its_rate()
    {
        var baseline = BaselineForecaster.Forecast(
            [.. Enumerable.Range(0, 58).Select(month => month % 5 == 0 ? 20.0 : 0)],
            12,
            3
        );

        Assert.Equal(BaselineMethods.Intermittent, baseline.Method);
        Assert.All(baseline.Current, quantity => Assert.Equal(4, quantity, tolerance: 0.6));
    }

    [Fact]
    public void A_new_item_is_forecast_from_its_launch()
    {
        var baseline = BaselineForecaster.Forecast([.. new double[30], 40, 60], 12, 2);

        Assert.Equal(31, baseline.FirstReview);
        Assert.Equal(
            [
                [40, 40],
                [50, 50],
            ],
            baseline.Editions
        );
    }

    [Fact]
    public void A_steady_seller_that_stops_is_discontinued_and_starts_afresh_if_it_returns()
    {
        var stopped = BaselineForecaster.Forecast([.. Year, .. Year, 0, 0, 0], 12, 2);

        Assert.Equal(BaselineMethods.Discontinued, stopped.Method);
        Assert.Equal([0, 0], stopped.Current);
        Assert.Equal([7, 7], BaselineForecaster.Forecast([.. Year, .. Year, .. new double[14], 7], 12, 2).Current);
    }

    [Fact]
    public void An_item_that_is_out_of_season_is_not_discontinued()
    {
        double[] summer = [10, 50, 90, 20, 0, 0, 0, 0, 0, 0, 0, 0];

        Assert.Equal(90, BaselineForecaster.Forecast([.. summer, .. summer], 12, 3).Current[2], tolerance: 1e-6);
    }

    [Fact]
    public void An_item_that_never_sold_is_forecast_at_nothing()
    {
        var baseline = BaselineForecaster.Forecast([0, 0, 0], 12, 2);

        Assert.Equal((BaselineMethods.NoSales, 3), (baseline.Method, baseline.FirstReview));
        Assert.Equal([0, 0], baseline.Current);
    }
}
