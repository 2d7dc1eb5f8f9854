using Planwright.Contracts.Supply;
using static Planwright.Tests.Unit.Ingestion.SavedFiles;

namespace Planwright.Tests.Unit.Ingestion;

public class CalendarTests
{
    private static readonly string[] FourFourFive =
    [
        "period,from,to",
        "FY26 P1,2025-12-28,2026-01-24",
        "FY26 P2,2026-01-25,2026-02-21",
        "FY26 P3,2026-02-22,2026-03-28",
    ];

    [Theory]
    [InlineData("Week starting", "2026-03-01|2026-03-08|2026-03-15", "2026-W10|2026-W11|2026-W12")]
    [InlineData("Week commencing", "2026-02-28|2026-03-07|2026-03-14", "2026-W10|2026-W11|2026-W12")]
    [InlineData("period", "w/c 2026-03-01|w/c 2026-03-08|w/c 2026-03-15", "2026-W10|2026-W11|2026-W12")]
    [InlineData("Week ending", "2026-03-01|2026-03-08|2026-03-15", "2026-W09|2026-W10|2026-W11")]
    [InlineData("Week ending", "2026-03-07|2026-03-14|2026-03-21", "2026-W10|2026-W11|2026-W12")]
    [InlineData("period", "Q4 2025|2026-Q1|2Q26|FY26 Q3", "2025-Q4|2026-Q1|2026-Q2|2026-Q3")]
    [InlineData("Quarter", "2026-03-31|2026-06-30", "2026-Q1|2026-Q2")]
    [InlineData("period", "202512|202513|202601", "2025-P12|2025-P13|2026-P01")]
    [InlineData("period", "2025-12|2025-13|2026-01", "2025-P12|2025-P13|2026-P01")]
    [InlineData("period", "P12 2025|P13 2025", "2025-P12|2025-P13")]
    [InlineData("period", "2025-P12|2026-P01", "2025-F12|2026-F01")]
    [InlineData("date", "2026-01-31T23:00:00Z|2026-02-28T23:00:00Z|2026-03-31T22:00:00Z", "2026-02|2026-03|2026-04")]
    [InlineData("date", "2026-02-01T05:00:00Z|2026-03-01T05:00:00Z|2026-04-01T04:00:00Z", "2026-02|2026-03|2026-04")]
    [InlineData("date", "2026-01-31T23:59:59Z|2026-02-28T23:59:59Z", "2026-01|2026-02")]
    [InlineData("date", "2026-03-01T00:00:00Z|2026-03-31T23:00:00Z", "2026-03|2026-04")]
    public void Each_calendar_gives_its_periods(string heading, string written, string periods) =>
        Assert.Equal(
            periods.Split('|'),
            Plant
                .With("sales", [$"{heading},item,quantity", .. written.Split('|').Select(text => $"{text},bolt,1")])
                .Read()
                .DemandHistory.Select(row => $"{row.Period}")
        );

    [Fact]
    public void A_plan_that_starts_on_such_a_Sunday_starts_in_its_week()
    {
        var tables = Forecasts("Week starting", "2026-03-01,5", "2026-03-08,6", "2026-03-15,7")
            .With("settings", "name,value", "current_period,2026-03-01");

        Assert.Equal("2026-W10", $"{tables.Read().Settings.CurrentPeriod}");
        Assert.Contains(tables.Check().Warnings, warning => warning.Cause.Contains("Sunday"));
    }

    [Fact]
    public void A_week_53_that_ISO_lacks_joins_week_1_unless_both_are_whole()
    {
        Assert.Equal("2025-W52 bolt 70; 2026-W01 bolt 70; 2026-W02 bolt 70", Weeks(40, 30).Read().History());
        Assert.Contains("only 52", Assert.Single(Weeks(70, 70).Check().Faults).Cause);

        static Tables Weeks(int last, int first) =>
            Plant.With(
                "sales",
                "Year,Week,Item,Qty",
                "2025,52,bolt,70",
                $"2025,53,bolt,{last}",
                $"2026,1,bolt,{first}",
                "2026,2,bolt,70"
            );
    }

    [Theory]
    [InlineData("", "2026-01 bolt 3; 2026-02 bolt 4")]
    [InlineData("Europe/Paris", "2026-01 bolt 1; 2026-02 bolt 6")]
    [InlineData("UTC-5", "2026-01 bolt 7")]
    public void Times_in_UTC_fall_in_the_month_of_the_time_zone(string zone, string history)
    {
        var tables = Plant
            .With("settings", "name,value", "period_length,month", $"time_zone,{zone}")
            .With(
                "sales",
                "date,item,qty",
                "2026-01-15T09:12:00Z,bolt,1",
                "2026-01-31T23:30:10Z,bolt,2",
                "2026-02-01 02:00:00 UTC,bolt,4"
            );

        Assert.Equal(history, tables.Read().History());
        Assert.Equal(zone == "", tables.Check().Warnings.Any(warning => warning.Mend.Contains("time_zone")));
    }

    [Theory]
    [InlineData("week", "", "2026-01,220", "2026-W01 20; 2026-W02 50; 2026-W03 50; 2026-W04 50; 2026-W05 50")]
    [InlineData("week", "Mon-Sat", "2026-01,270", "2026-W01 30; 2026-W02 60; 2026-W03 60; 2026-W04 60; 2026-W05 60")]
    [InlineData("month", "", "2026-03-16,50|2026-03-23,50|2026-03-30,50", "2026-03 120; 2026-04 30")]
    [InlineData("month", "all", "2026-W14,70", "2026-03 20; 2026-04 50")]
    [InlineData("month", "", "Q1 2026,640", "2026-01 220; 2026-02 200; 2026-03 220")]
    [InlineData("quarter", "", "2026-01,1|2026-02,2|2026-04,4", "2026-Q1 3; 2026-Q2 4")]
    [InlineData("day", "Mon-Tue", "2026-W02,8", "2026-01-05 4; 2026-01-06 4")]
    public void A_forecast_in_other_periods_is_spread_over_its_working_days(
        string length,
        string days,
        string rows,
        string spread
    )
    {
        var tables = Forecasts("period", rows.Split('|'))
            .With("settings", "name,value", $"period_length,{length}", $"working_days,{days}");

        Assert.Equal(spread, Figures(tables.Read()));
        Assert.Contains(tables.Check().Warnings, warning => warning.Cause.Contains("spread"));
    }

    [Fact]
    public void Weeks_may_be_followed_by_months_but_not_overlap_them()
    {
        Assert.Equal(
            "2026-W05 7; 2026-W06 5; 2026-W07 5; 2026-W08 5; 2026-W09 5",
            Figures(Forecasts("period", "2026-W05,7", "2026-02,20").Read())
        );
        Assert.Contains("twice", Assert.Single(Forecasts("period", "2026-W06,7", "2026-02,20").Check().Faults).Cause);
    }

    [Fact]
    public void Months_of_history_add_up_into_quarters()
    {
        var dataset = Plant
            .With("settings", "name,value", "period_length,quarter")
            .With("sales", "item,2026-01,2026-02,2026-03,2026-04", "bolt,1,2,4,8")
            .Read();

        Assert.Equal("2026-Q1 bolt 7; 2026-Q2 bolt 8", dataset.History());
        Assert.Equal(("2026-Q2", 4), ($"{dataset.Settings.CurrentPeriod}", dataset.Settings.SeasonLength));
    }

    [Fact]
    public void The_users_own_periods_take_dates_names_and_calendar_months()
    {
        var dataset = Forecasts("period", "2026-02,200")
            .With("periods", FourFourFive)
            .With("sales", "date,item,qty", "2025-12-28,bolt,1", "2026-01-24,bolt,2", "fy26 p1,bolt,4")
            .Read();

        Assert.Equal("2026-F01 bolt 7", dataset.History());
        Assert.Equal("2026-F02 150; 2026-F03 50", Figures(dataset));
    }

    [Fact]
    public void Periods_with_free_names_are_numbered() =>
        Assert.Equal(
            "2 5",
            Figures(
                Forecasts("period", "Summer,5")
                    .With("periods", "period,from,to", "Spring,2026-03-01,2026-05-31", "Summer,2026-06-01,2026-08-31")
                    .Read()
            )
        );

    [Theory]
    [InlineData("FY26 P4,2026-03-30,2026-04-25", "day after")]
    [InlineData("FY26 P3,2026-03-29,2026-04-25", "used twice")]
    [InlineData("FY26 P4,2026-03-29,soon", "not a sure date")]
    public void Own_periods_must_follow_one_another(string row, string cause) =>
        Assert.Contains(
            cause,
            Forecasts("period", "FY26 P1,1").With("periods", [.. FourFourFive, row]).Check().Faults[0].Cause
        );

    private static Tables Forecasts(string heading, params string[] rows) =>
        Plant.With("forecasts", [$"item,{heading},quantity", .. rows.Select(row => $"bolt,{row}")]);

    private static string Figures(Dataset dataset) =>
        string.Join("; ", dataset.Forecasts.Select(row => $"{row.Period} {row.Quantity:0.###}"));
}
