using MathNet.Numerics.Distributions;
using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Tests.Unit.Uncertainty;

/// <summary>What the adaptive plan learns from generated histories whose errors are known.</summary>
public class DemandErrorTests
{
    private const int Items = 12;
    private const int Past = 36;

    [Fact]
    public void Each_item_gets_the_spread_of_its_own_errors()
    {
        var model = History(seed: 1, (random, item, _) => Normal.Sample(random, 100, item < Items / 2 ? 5 : 20))
            .Uncertainty();

        var spreads = model.Errors.Markets.Select(market => market.StdDev[0]).ToList();
        Assert.InRange(spreads.Take(Items / 2).Average(), 4.3, 6);
        Assert.InRange(spreads.Skip(Items / 2).Average(), 17, 23);
        Assert.InRange(model.Errors.Persistence, 0, 0.1);
        Assert.InRange(model.Errors.MarketCorrelation, 0, 0.1);
    }

    [Fact]
    public void Errors_that_all_items_share_are_seen_as_correlated()
    {
        var tables = History(seed: 2, (random, _, period) =>
            100 + Normal.Sample(new Random(7919 * period * period), 0, 10) + Normal.Sample(random, 0, 10)
        );

        Assert.InRange(tables.Uncertainty("--no-bias-correction").Errors.MarketCorrelation, 0.3, 0.7);
    }

    [Fact]
    public void Small_whole_numbers_are_counts()
    {
        var model = History(seed: 3, (random, _, _) => Poisson.Sample(random, 2), forecast: 2).Uncertainty();

        Assert.All(model.Errors.Markets, market => Assert.Equal(ErrorDistribution.Counts, market.Distribution));
        Assert.InRange(model.Errors.Markets.Average(market => market.StdDev[0]) / Math.Sqrt(2), 0.85, 1.15);
    }

    [Fact]
    public void A_forecast_that_was_always_right_has_no_spread() =>
        Assert.Empty(History(seed: 4, (_, _, _) => 100).Uncertainty("--method adaptive").Errors.Markets);

    [Fact]
    public void A_forecast_with_no_bias_is_not_corrected() => Assert.All(Enumerable.Range(10, 10), seed =>
        {
            var model = History(seed, (random, _, _) => Normal.Sample(random, 100, 20)).Uncertainty();

            Assert.All(model.Tree.Nodes.SelectMany(node => node.Demand), demand => Assert.Equal(100, demand));
        });

    [Fact]
    public void An_error_that_comes_every_season_is_expected_again_except_where_a_planner_has_spoken()
    {
        var tables = History(seed: 5, (random, _, period) =>
                Normal.Sample(random, period % 12 is 1 or 2 or 5 or 8 ? 140 : 80, 8)
            )
            .With("overrides", "period,item,quantity", $"{Past + 1},item-1,111");
        var said = new Diagnostics();

        var corrected = tables.Uncertainty(diagnostics: said);
        var kept = tables.Uncertainty("--no-bias-correction");

        Assert.Equal(
            [140, 140, 80],
            corrected.Tree.Nodes.Select(node => 10 * Math.Round(node.Demand.Skip(2).Average() / 10))
        );
        Assert.Equal(111, corrected.Tree.Nodes[0].Demand[1]);
        Assert.Equal(100, corrected.Forecast[0][0]);
        Assert.Contains(said.Notes, note => note.Contains("--no-bias-correction"));
        Assert.Equal(100, kept.Tree.Nodes[0].Demand[0]);
        Assert.True(corrected.Errors.Markets[0].StdDev[0] < kept.Errors.Markets[0].StdDev[0] / 2);
    }

    [Fact]
    public void With_too_little_history_it_says_what_was_assumed()
    {
        var tables = Tables
            .Bolts.With("settings", "name,value", "current_period,3", "horizon,1")
            .With("demand_history", "period,item,quantity", "1,bolt,40", "2,bolt,50");
        var said = new Diagnostics();

        Assert.Single(tables.Uncertainty("--method adaptive", said).Errors.Markets);
        Assert.Contains(said.Notes, note => note.Contains("too little history") && note.Contains("30%"));
    }

    /// <param name="demand">By item and period.</param>
    private static Tables History(int seed, Func<Random, int, int, double> demand, double forecast = 100)
    {
        var random = new Random(seed);
        return Tables
            .None.With("settings", "name,value", $"current_period,{Past + 1}", "horizon,3", "season_length,12")
            .With("items", ["item,price", .. Enumerable.Range(0, Items).Select(item => $"item-{item},10")])
            .With(
                "operations",
                ["operation,item", .. Enumerable.Range(0, Items).Select(item => $"buy-{item},item-{item}")]
            )
            .With("forecasts", Rows(Past + 3, (_, _) => forecast))
            .With("demand_history", Rows(Past, (item, period) => demand(random, item, period)));

        static IEnumerable<string> Rows(int periods, Func<int, int, double> quantity) =>
            Enumerable
                .Range(0, Items)
                .SelectMany(
                    _ => Enumerable.Range(1, periods),
                    (item, period) => $"{period},item-{item},{quantity(item, period)}"
                )
                .Prepend("period,item,quantity");
    }
}
