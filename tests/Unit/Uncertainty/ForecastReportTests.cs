using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Uncertainty.Modelling;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Uncertainty;

public class ForecastReportTests
{
    private static readonly Tables TwoItems = None.With("settings", "name,value", "current_period,25", "horizon,2")
        .With("items", "item,price", "bolt,1", "nut,1")
        .With("demand_history", ["period,item,quantity", .. Sales("bolt"), .. Sales("nut")]);

    [Fact]
    public void Each_figure_says_whose_it_is_and_has_the_baseline_beside_it()
    {
        var dataset = TwoItems.With("forecasts", "period,item,quantity", "25,bolt,200", "26,bolt,200").Read();

        var report = Report(dataset with { Overrides = [new(0, dataset.Settings.CurrentPeriod + 1, 300)] });

        var figures = report.Markets.SelectMany(market => market.Figures).ToList();
        Assert.Equal(
            [ForecastSource.Forecast, ForecastSource.Override, ForecastSource.Baseline, ForecastSource.Baseline],
            figures.Select(figure => figure.Source)
        );
        Assert.Equal([200, 300], figures.Take(2).Select(figure => figure.Mean));
        Assert.All(figures, figure => Assert.InRange(figure.Baseline.Value, 95, 105));
        Assert.All(figures, figure => Assert.InRange(figure.Mean, figure.Band.P10 + 1, figure.Band.P90 - 1));
    }

    [Fact]
    public void The_users_past_forecasts_are_compared_with_the_baseline_by_category()
    {
        var editions = Enumerable
            .Range(1, 25)
            .SelectMany(period =>
                new[] { $"{period},{period},bolt,{Demand(period)}", $"{period},{period},nut,{1.5 * Demand(period)}" }
            );
        var dataset = TwoItems.With("forecasts", ["made_in,period,item,quantity", .. editions]).Read();
        var items = dataset.Network.Items.Select(item => item with { Category = $"{item.Name}s" });

        var comparisons = Report(dataset with { Network = dataset.Network with { Items = [.. items] } }).Comparisons;

        Assert.Equal(
            [(null, 0.25, "baseline"), ("bolts", 0, "forecast"), ("nuts", 0.5, "baseline")],
            comparisons.Select(row => (row.Category, Math.Round(row.ForecastError, 6), row.Better))
        );
    }

    [Fact]
    public void With_no_history_the_quantiles_are_blank_unless_a_std_dev_is_given()
    {
        var diagnostics = new Diagnostics();
        var tables = Bolts.With("forecasts", "period,item,quantity,std_dev", "1,bolt,100,10", "2,bolt,100,");

        var figures = Report(tables.Read(), diagnostics).Markets[0].Figures;

        Assert.Equal(112.8155, figures[0].Band.P90, 1e-3);
        Assert.Null(figures[1].Band);
        Assert.Contains(diagnostics.Notes, note => note.Contains("blank"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--method deterministic")]
    [InlineData("--method multistage --tree 1,1")]
    public void The_last_of_a_line_of_successors_takes_the_history_of_them_all(string flags)
    {
        var uncertainty = TwoItems
            .With("items", "item,price,replaces", "bolt,1,", "nut,1,bolt", "screw,1,nut")
            .Uncertainty(flags);

        var demand = uncertainty.Tree.Nodes[0].Demand;
        Assert.Equal([0, 0], demand[..2]);
        Assert.InRange(demand[2], 190, 210);
    }

    [Theory]
    [InlineData("bolt,1,bolt", "nut,1,", "would replace itself")]
    [InlineData("bolt,1,nut", "nut,1,bolt", "would replace itself")]
    [InlineData("bolt,1,screw", "nut,1,screw", "already replaced")]
    public void A_circle_of_successors_or_a_second_one_is_a_fault(string first, string second, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single(TwoItems.With("items", "item,price,replaces", first, second, "screw,1,").Check().Faults).Cause
        );

    [Fact]
    public void Periods_out_of_stock_are_set_aside_and_teach_no_errors()
    {
        var sales = Enumerable
            .Range(1, 24)
            .Select(period => period is 10 or 24 ? $"{period},bolt,5,no" : $"{period},bolt,50,");
        var tables = TwoItems.With("demand_history", ["period,item,quantity,in_stock", .. sales]);

        Assert.Equal([10, 24], Report(tables.Read()).SetAside.Select(each => each.Period.Ordinal));
        Assert.All(tables.Uncertainty().Tree.Nodes, node => Assert.Equal(50, node.Demand[0], 1e-6));
    }

    [Fact]
    public void Part_months_at_either_end_are_set_aside()
    {
        var report = Report(Daily("month", "2026-07", new(2026, 1, 8), new(2026, 6, 20), _ => true));

        Assert.Equal(["2026-01", "2026-06"], report.SetAside.Select(each => $"{each.Period}"));
        Assert.InRange(report.Markets[0].Figures[0].Mean, 280, 310);
    }

    [Fact]
    public void Weekends_with_no_trade_stay_so_and_a_holiday_does_not_lower_its_weekday()
    {
        var holiday = new DateOnly(2026, 2, 23);
        var dataset = Daily("day", "2026-03-02", new(2026, 1, 7), new(2026, 2, 27), day =>
            day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday) && day != holiday
        );

        var report = Report(dataset);

        Assert.Equal(
            [10, 10, 10, 10, 10, 0, 0],
            Planned.Rounded(report.Markets[0].Figures.Select(figure => figure.Mean))
        );
        Assert.Equal(SetAsideReason.NoTrade, Assert.Single(report.SetAside).Reason);
    }

    private static Dataset Daily(string length, string now, DateOnly first, DateOnly last, Func<DateOnly, bool> sells)
    {
        var days = Enumerable.Range(0, last.DayNumber - first.DayNumber + 1).Select(first.AddDays).Where(sells);
        return None.With("settings", "name,value", $"period_length,{length}", $"current_period,{now}", "horizon,7")
            .With("demand_history", ["period,item,quantity", .. days.Select(day => $"{day:O},bolt,10")])
            .Read();
    }

    private static int Demand(int period) => 95 + period * 7 % 11;

    private static IEnumerable<string> Sales(string item) =>
        Enumerable.Range(1, 24).Select(period => $"{period},{item},{Demand(period)}");

    private static ForecastReport Report(Dataset dataset, Diagnostics diagnostics = null) =>
        new UncertaintyModelBuilder(dataset, new RunOptions(), diagnostics ?? new()).BuildForecast().Report;
}
