using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Uncertainty.Modelling;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Uncertainty;

public class ForecastCentreTests
{
    /// <summary>Bolts have sold about 30 a period, and are forecast at 100, 10 and 0.</summary>
    private static readonly Tables Growing = Bolts
        .With("settings", "name,value", "current_period,25", "horizon,3")
        .With("demand_history", ["period,item,quantity", .. Sales("bolt", 30)])
        .With("forecasts", "period,item,quantity", "25,bolt,100", "26,bolt,10", "27,bolt,0");

    private static readonly Tables WithNuts = Growing
        .Plus("items", "nut,1")
        .Plus("stock", "nut,1")
        .Plus("operations", "buy,nut,0");

    [Theory]
    [InlineData("")]
    [InlineData("--uncertainty forecast-error")]
    [InlineData("--distribution normal")]
    [InlineData("--distribution empirical")]
    [InlineData("--baseline seasonal-mean")]
    public void A_forecast_with_no_past_editions_is_the_mean_of_the_scenarios(string flags)
    {
        var uncertainty = Growing.Uncertainty(flags);

        Assert.Equal(Method.Stochastic, uncertainty.Method);
        Assert.Equal([100, 10, 0], Means(uncertainty, market: 0));
        Assert.Equal("the dataset's forecast", uncertainty.ForecastBasis);
        Assert.Contains("baseline's errors", uncertainty.SpreadBasis);
    }

    [Fact]
    public void The_spread_grows_with_the_forecast()
    {
        var spread = Growing.Uncertainty().Spreads[0].ByPeriod;

        Assert.InRange(spread[0], 4, 15);
        Assert.InRange(spread[1], 0.5, 3);
        Assert.Equal(0, spread[2]);
    }

    [Fact]
    public void Skewed_errors_do_not_move_the_centre()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20; trial++)
        {
            var sales = Enumerable.Range(1, 24).Select(period => $"{period},bolt,{Math.Pow(random.Next(5), 4)}");

            var uncertainty = Growing.With("demand_history", ["period,item,quantity", .. sales]).Uncertainty();

            Assert.Equal([100, 10, 0], Means(uncertainty, market: 0));
        }
    }

    [Theory]
    [InlineData("--uncertainty demand")]
    [InlineData("--method multistage --tree 2,1")]
    public void A_run_that_sets_the_forecast_aside_says_so(string flags)
    {
        var diagnostics = new Diagnostics();

        var uncertainty = Growing.Uncertainty(flags, diagnostics);

        Assert.Equal("past demand", uncertainty.ForecastBasis);
        Assert.Contains(diagnostics.Notes, note => note.Contains("forecast is not used"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--method deterministic")]
    public void An_item_that_sells_and_is_in_no_edition_gets_the_baseline(string flags)
    {
        var diagnostics = new Diagnostics();

        var uncertainty = WithNuts.Plus("demand_history", [.. Sales("nut", 60)]).Uncertainty(flags, diagnostics);

        Assert.All(Means(uncertainty, market: 1), mean => Assert.InRange(mean, 56, 64));
        Assert.Contains(diagnostics.Notes, note => note.Contains("nut") && note.Contains("baseline"));
    }

    [Fact]
    public void An_item_that_has_stopped_selling_gets_no_demand() =>
        Assert.Equal([0, 0, 0], Means(WithNuts.Plus("demand_history", [.. Sales("nut", 60).Take(8)]).Uncertainty(), 1));

    [Fact]
    public void A_gap_in_the_forecast_is_0_with_a_warning()
    {
        var diagnostics = new Diagnostics();

        var uncertainty = Growing
            .With("forecasts", "period,item,quantity", "25,bolt,100", "27,bolt,0")
            .Uncertainty("", diagnostics);

        Assert.Equal([100, 0, 0], Means(uncertainty, market: 0));
        Assert.Contains("(26)", Assert.Single(diagnostics.Warnings));
    }

    [Fact]
    public void A_backtests_review_does_not_take_the_periods_before_an_undated_forecast_for_gaps()
    {
        var dataset = Growing.Read();
        var review = dataset.Settings.CurrentPeriod - 1;
        var then = new BacktestSnapshot(review, [0], [], new TrainingWindow(review), PreviousPlan.None);

        var uncertainty = new UncertaintyModelBuilder(then.AppliedTo(dataset), new RunOptions(), new()).Build();

        Assert.InRange(uncertainty.Forecast[0][0], 27, 33);
        Assert.Equal("the baseline", uncertainty.ForecastBasis);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("", false)]
    [InlineData("--method deterministic", false)]
    [InlineData("--uncertainty demand", true)]
    [InlineData("--baseline seasonal-mean", false)]
    [InlineData("--method multistage --tree 3,2,1", true)]
    public void An_override_is_the_centre_of_its_period_alone_under_every_method(string flags, bool hasForecast)
    {
        var plain = (hasForecast ? Growing : Growing.Without("forecasts")).Read();
        var overridden = plain with { Overrides = [new ForecastOverride(0, plain.Settings.CurrentPeriod + 1, 500)] };

        var before = Means(new UncertaintyModelBuilder(plain, Planning.Options(flags), new()).Build(), market: 0);
        var after = new UncertaintyModelBuilder(overridden, Planning.Options(flags), new()).Build();

        Assert.Equal([before[0], 500, before[2]], Means(after, market: 0));
        Assert.EndsWith("with 1 override", after.ForecastBasis);
    }

    private static IEnumerable<string> Sales(string item, int level) =>
        Enumerable.Range(1, 24).Select(period => $"{period},{item},{level + period * 7 % 11 - 5}");

    private static double[] Means(UncertaintyModel uncertainty, int market) =>
        Planned.Rounded(uncertainty.Tree.Summarise(node => uncertainty.Tree.Nodes[node].Demand[market]).Expected);
}
