using Planwright.Contracts.Supply;
using Planwright.Uncertainty.Trees;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Uncertainty;

public class SeasonalFactorTests
{
    /// <summary>
    /// Even periods take half as much again. Two of them slump, which makes their mean the lower one.
    /// </summary>
    [Fact]
    public void Slumps_that_fall_at_one_place_by_chance_do_not_pass_for_its_season() =>
        Assert.Equal(1.5, Factors(2, 99, 150, 101, 10, 100, 151, 102, 10, 98, 149).Rescaling(0, At(1), At(2)), 0.01);

    [Fact]
    public void A_place_that_always_slumps_is_a_low_season()
    {
        var factors = Factors(3, 100, 150, 0, 101, 10, 0, 99, 151, 0, 100, 149, 0, 102, 150, 0, 98, 150, 0);

        Assert.InRange(factors.Rescaling(0, At(1), At(3)), 0, 0.1);
        Assert.InRange(factors.Rescaling(0, At(1), At(2)), 1.2, 1.5);
    }

    /// <summary>
    /// The places' means are 100 and 300, and F is 60,000 / 4,000. Without the 40 it is not much higher.
    /// </summary>
    [Fact]
    public void Ordinary_low_demand_counts() =>
        Assert.Equal(1 - 0.5 * (1 - 4000.0 / 60000), Factors(2, 40, 230, 110, 300, 150, 370).Of(0, At(1)), 9);

    [Fact]
    public void Markets_with_opposite_seasons_keep_their_own()
    {
        int[] bolts = [100, 20, 104, 21, 96, 19];
        var tables = History(2, bolts)
            .Plus("items", "nut,10")
            .Plus("stock", "nut,1")
            .Plus("demand_history", bolts.Select((quantity, index) => $"{index + 1},nut,{120 - quantity}"));

        var factors = new SeasonalFactors(new KnownDemand(tables.Read()), 2);

        Assert.Equal(0.2, factors.Rescaling(0, At(1), At(2)), 0.01);
        Assert.Equal(5, factors.Rescaling(1, At(1), At(2)), 0.05);
    }

    [Theory]
    [InlineData(0, 0, 0, 0)]
    [InlineData(5, 5, 5, 5)]
    [InlineData(0, 0, 0, 9)]
    public void History_that_shows_no_season_gives_none(params int[] demand) =>
        Assert.Equal(1, Factors(2, demand).Of(0, At(1)), 9);

    /// <summary>
    /// The factors of the paper's table 2, which the generator uses. Total demand alone misses them by about 9%.
    /// </summary>
    [Fact]
    public void Three_years_of_bimodal_demand_give_the_season_within_a_few_percent()
    {
        double[] season = [1.0, 1.1, 0.9, 0.8, 1.0, 0.8, 1.2, 1.3, 1.2, 1.0, 0.8, 0.9];
        var dataset = Planning.Options("--history 36").AppliedTo(InFolder(Repository.Example("assemble")).Read());

        var factors = new SeasonalFactors(new KnownDemand(dataset), 12);

        var errors = season.Select((factor, place) => factors.Of(0, At(place + 1)) / factor - 1);
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0, 0.04);
    }

    private static Period At(int period) => Period.Parse($"{period}");

    private static SeasonalFactors Factors(int season, params int[] demand) =>
        new(new KnownDemand(History(season, demand).Read()), season);

    private static Tables History(int season, int[] demand) =>
        Bolts
            .Without("forecasts")
            .With(
                "settings",
                "name,value",
                $"current_period,{demand.Length + 1}",
                "horizon,2",
                $"season_length,{season}"
            )
            .With(
                "demand_history",
                ["period,item,quantity", .. demand.Select((quantity, index) => $"{index + 1},bolt,{quantity}")]
            );
}
