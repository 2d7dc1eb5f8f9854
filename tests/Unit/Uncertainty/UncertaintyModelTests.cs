using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Uncertainty;

public class UncertaintyModelTests
{
    /// <summary>
    /// A season of two periods. The reviews of periods 1 and 3 were off by (+10, -20) and (-5, +40); that of period 2
    /// by far more.
    /// </summary>
    private static readonly Tables Seasons = Bolts
        .With("settings", "name,value", "current_period,5", "horizon,2", "season_length,2")
        .With("demand_history", "period,item,quantity", "1,bolt,110", "2,bolt,80", "3,bolt,95", "4,bolt,140")
        .With(
            "forecasts",
            "made_in,period,item,quantity",
            "1,1,bolt,100",
            "1,2,bolt,100",
            "2,2,bolt,500",
            "2,3,bolt,500",
            "3,3,bolt,100",
            "3,4,bolt,100",
            "5,5,bolt,50",
            "5,6,bolt,10"
        );

    [Fact]
    public void Empirical_scenarios_add_the_errors_of_the_same_place_in_the_season_and_stop_at_0() =>
        Assert.Equal(
            [
                [50, 10],
                [60, 0],
                [45, 50],
            ],
            Paths(Seasons.Uncertainty("--distribution empirical"))
        );

    [Fact]
    public void Sales_from_an_empty_shelf_do_not_show_that_a_forecast_was_too_high()
    {
        var tables = Seasons.With(
            "demand_history",
            "period,item,quantity,in_stock",
            "1,bolt,110,no",
            "2,bolt,80,no",
            "3,bolt,95,yes",
            "4,bolt,140,yes"
        );

        Assert.Equal([60, 10], Paths(tables.Uncertainty("--distribution empirical"))[1]);
    }

    [Fact]
    public void Uniform_draws_are_the_midpoints_of_a_range_widened_by_a_fifth()
    {
        var paths = Paths(Seasons.Uncertainty("--scenarios 4"));

        Assert.Equal([50, 10], paths[0]);
        Assert.Equal([50 - 3, 50 + 3, 50 + 9], paths.Skip(1).Select(path => path[0]).Order());
    }

    [Fact]
    public void Normal_draws_are_quantiles_of_the_fitted_distribution()
    {
        var draws = Paths(Seasons.Uncertainty("--distribution normal --scenarios 3"))
            .Skip(1)
            .Select(path => path[0])
            .Order()
            .ToList();

        Assert.Equal(52.5 - 0.67449 * Math.Sqrt(112.5), draws[0], 1e-3);
        Assert.Equal(52.5 + 0.67449 * Math.Sqrt(112.5), draws[1], 1e-3);
    }

    [Theory]
    [InlineData("--scenarios 1", true)]
    [InlineData("--scenarios 2", true)]
    [InlineData("--scenarios 3", false)]
    [InlineData("--scenarios 2 --uncertainty demand", false)]
    [InlineData("--scenarios 2 --distribution empirical", false)]
    [InlineData("--scenarios 2 --method deterministic", false)]
    public void Too_few_draws_to_show_a_spread_are_warned_of(string flags, bool warns)
    {
        var diagnostics = new Diagnostics();

        Seasons.Uncertainty(flags, diagnostics);

        Assert.Equal(warns, diagnostics.Warnings.Any(warning => warning.Contains("no spread")));
    }

    [Fact]
    public void Sales_from_before_an_items_first_forecast_are_no_forecast_errors()
    {
        var uncertainty = Seasons
            .Plus("items", "nut,1")
            .Plus("stock", "nut,1")
            .Plus("operations", "buy,nut,0")
            .Plus("demand_history", "1,nut,48", "2,nut,50", "3,nut,52", "4,nut,50")
            .Plus("forecasts", "5,5,nut,50", "5,6,nut,50")
            .Uncertainty("--distribution empirical");

        Assert.All(uncertainty.Tree.Nodes, node => Assert.InRange(node.Demand[1], 45, 55));
        Assert.Contains("for 1 item, the baseline's errors", uncertainty.SpreadBasis);
    }

    [Fact]
    public void A_blank_site_and_an_items_only_site_are_one_market() =>
        Assert.Equal(
            [
                [50, 10],
                [60, 0],
                [45, 50],
            ],
            Paths(
                Seasons
                    .With("stock", "item,site", "bolt,north")
                    .With(
                        "demand_history",
                        [
                            "site,period,item,quantity",
                            .. Seasons.Lines("demand_history").Skip(1).Select(row => $"north,{row}"),
                        ]
                    )
                    .Uncertainty("--distribution empirical")
            )
        );

    [Fact]
    public void The_demand_model_ignores_the_forecast() =>
        Assert.Equal(
            [
                [110, 80],
                [95, 140],
            ],
            Paths(Seasons.Uncertainty("--uncertainty demand --distribution empirical"))
        );

    [Fact]
    public void A_missing_edition_falls_back_on_the_one_before() =>
        Assert.Equal(
            [0, 110],
            Paths(
                Seasons
                    .With(
                        "forecasts",
                        Seasons.Lines("forecasts").Where(line => !line.StartsWith("3,", StringComparison.Ordinal))
                    )
                    .Plus("forecasts", "2,4,bolt,40")
                    .Uncertainty("--distribution empirical")
            )[2]
        );

    [Fact]
    public void With_one_review_at_this_place_in_the_season_all_are_pooled_and_it_says_so()
    {
        var diagnostics = new Diagnostics();

        var uncertainty = Seasons
            .With("settings", "name,value", "current_period,5", "horizon,2", "season_length,4")
            .Uncertainty("--distribution empirical", diagnostics);

        Assert.Equal(4, uncertainty.Tree.Scenarios.Count);
        Assert.Contains("pooled", Assert.Single(diagnostics.Notes));
    }

    [Fact]
    public void History_shorter_than_the_horizon_lends_its_furthest_errors_to_later_periods()
    {
        var model = Seasons
            .With("settings", "name,value", "current_period,5", "horizon,6", "season_length,2")
            .Uncertainty()
            .Model;

        Assert.Equal([4, 3, 2, 2, 2, 2], model.Samples[0].Select(sample => sample.Count));
    }

    [Fact]
    public void With_no_history_std_dev_gives_the_spread()
    {
        var diagnostics = new Diagnostics();

        var uncertainty = Bolts
            .With("forecasts", "period,item,quantity,std_dev", "1,bolt,100,10")
            .Uncertainty("--scenarios 3", diagnostics);

        Assert.Equal([93.26, 100, 106.74], Paths(uncertainty).Select(path => Math.Round(path[0], 2)).Order());
        Assert.Contains("std_dev", Assert.Single(diagnostics.Notes));
    }

    [Fact]
    public void With_no_forecast_a_baseline_is_made_and_its_own_errors_are_learned()
    {
        var steady = Seasons
            .Without("forecasts")
            .With("settings", "name,value", "current_period,13", "horizon,2", "season_length,2")
            .With(
                "demand_history",
                [
                    "period,item,quantity",
                    .. Enumerable.Range(1, 12).Select(period => $"{period},bolt,{(period % 2 == 1 ? 10 : 90)}"),
                ]
            );

        var uncertainty = steady.Uncertainty();

        Assert.Equal([10, 90], uncertainty.Forecast[0].Select(quantity => Math.Round(quantity)));
        Assert.Equal(
            (UncertaintyKind.ForecastError, 5),
            (uncertainty.Model.Kind, uncertainty.Model.Samples[0][0].Count)
        );
    }

    [Fact]
    public void The_mean_of_earlier_seasons_can_stand_in_for_a_forecast()
    {
        var uncertainty = Seasons.Without("forecasts").Uncertainty("--baseline seasonal-mean");

        Assert.Equal([102.5, 110], uncertainty.Forecast[0]);
        Assert.Equal((Method.Stochastic, UncertaintyKind.Demand), (uncertainty.Method, uncertainty.Model.Kind));
    }

    [Fact]
    public void The_users_scenarios_replace_generated_ones_but_not_the_forecast()
    {
        var own = Seasons.With("demand_scenarios", "scenario,period,item,quantity", "dry,5,bolt,1", "wet,6,bolt,2");

        Assert.Equal(
            [
                [1, 0],
                [0, 2],
            ],
            Paths(own.Uncertainty())
        );
        Assert.Equal(
            [
                [50, 10],
            ],
            Paths(own.Uncertainty("--method deterministic"))
        );
    }

    [Fact]
    public void Known_orders_are_one_root_for_all_scenarios()
    {
        var tree = Seasons.Plus("settings", "orders_known,yes").Plus("demand_history", "5,bolt,77").Uncertainty().Tree;

        Assert.Equal([77], Assert.Single(tree.Nodes, node => node.Period == 0).Demand);
    }

    [Fact]
    public void Data_with_no_uncertainty_is_planned_deterministically_and_a_model_it_cannot_support_is_refused()
    {
        Assert.Equal(Method.Deterministic, Bolts.Uncertainty().Method);
        Assert.Contains(
            "at least 2 periods",
            Assert.Throws<PlanwrightException>(() => Bolts.Uncertainty("--uncertainty forecast-error")).Message
        );
    }

    [Fact]
    public void The_seed_alone_decides_an_items_draws()
    {
        var withNuts = Seasons
            .With("items", "item,price", "nut,1", "bolt,10")
            .Plus("operations", "press,nut,1")
            .Plus("forecasts", "5,5,nut,9");

        var drawn = Paths(Seasons.Uncertainty("--method stochastic"));

        Assert.Equal(drawn, Paths(withNuts.Uncertainty("--method stochastic"), market: 1));
        Assert.NotEqual(drawn, Paths(Seasons.Uncertainty("--method stochastic --seed 1")));
    }

    [Fact]
    public void A_tree_past_the_limit_is_refused_with_its_size() =>
        Assert.Contains(
            "30,000,000 cells",
            Assert
                .Throws<PlanwrightException>(() =>
                    Seasons
                        .With("settings", "name,value", "current_period,5", "horizon,1000")
                        .Uncertainty("--scenarios 10000")
                )
                .Message
        );

    private static List<double[]> Paths(UncertaintyModel uncertainty, int market = 0) =>
        [
            .. uncertainty.Tree.Scenarios.Select(scenario =>
                Planned.Rounded(scenario.Nodes.Select(node => uncertainty.Tree.Nodes[node].Demand[market]))
            ),
        ];
}
