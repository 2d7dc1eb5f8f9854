using Planwright.Contracts.Supply;
using static Planwright.Tests.Unit.Ingestion.ReadBack;

namespace Planwright.Tests.Unit.Ingestion;

public class ShutdownTests
{
    private static readonly Tables TwoLines = Weekly.Set(
        "resources",
        "resource,capacity,overtime_capacity|line,100,10|oven,50,0"
    );

    // 2026-W02 begins on Monday 5 January.
    [Theory]
    [InlineData("calendar", "resource,from,to|line,2026-01-08,2026-01-18", "60 0 100 100", "50 50 50 50")]
    [InlineData("calendar", "resource,from,to,capacity|ALL,2026-01-12,2026-01-13,25", "100 70 100 100", "50 40 50 50")]
    [InlineData("calendar", "resource,from,to|line,2026-W03,2026-W04", "100 0 0 100", "50 50 50 50")]
    [InlineData("calendar", "resource,period,capacity|line,2026-W03,70|all,2026-W03,5", "100 70 100 100", "50 5 50 50")]
    [InlineData("Holidays", "Date|2026-01-06|2026-01-10", "80 100 100 100", "40 50 50 50")]
    [InlineData(
        "Shutdowns",
        "Line,From,To|All,2026-01-05,2026-01-06|line,2026-01-06,2026-01-07",
        "40 100 100 100",
        "30 50 50 50"
    )]
    public void A_part_of_a_period_counts_by_its_working_days(string table, string rows, string line, string oven) =>
        Assert.Equal([line, oven], CapacitiesOf(TwoLines.Set(table, rows).Read()));

    [Fact]
    public void A_shutdown_follows_the_working_week_and_closes_overtime_too()
    {
        var dataset = TwoLines
            .Plus("settings", "working_days,Mon-Sat")
            .Set("calendar", "resource,from,to|line,2026-01-08,2026-01-11")
            .Read();

        Assert.Equal(new CalendarEntry(0, Period.Parse("2026-W02"), 50, 5), Assert.Single(dataset.Calendar));
    }

    [Fact]
    public void A_fed_range_changes_only_its_own_days() =>
        Assert.Equal(
            "40 100 100 100",
            CapacitiesOf(
                TwoLines
                    .Set("calendar", "resource,period,capacity|line,2026-W02,50")
                    .Read()
                    .Fed("calendar", "resource,from|line,2026-01-05")
            )[0]
        );

    [Theory]
    [InlineData("resource,from,to|line,2026-01-09,2026-01-08", "column to")]
    [InlineData("resource,from,to|line,,2026-01-08", "column from")]
    [InlineData("resource,capacity|oven,5", "column period")]
    public void A_range_needs_its_dates_in_order(string rows, string says) =>
        Assert.Contains(says, TwoLines.Set("calendar", rows).Fault());

    private static string[] CapacitiesOf(Dataset dataset) =>
        [.. new Schedule(dataset, 4).Capacity.Select(periods => string.Join(' ', periods))];
}
