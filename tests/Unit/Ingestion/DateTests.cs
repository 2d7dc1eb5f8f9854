using static Planwright.Tests.Unit.Ingestion.SavedFiles;

namespace Planwright.Tests.Unit.Ingestion;

public class DateTests
{
    [Theory]
    [InlineData("Jan-23|February 2023|03/2023|202304", "2023-01|2023-02|2023-03|2023-04")]
    [InlineData("2023M05|06.2023|2023/7|Okt. 23", "2023-05|2023-06|2023-07|2023-10")]
    [InlineData(
        "01.01.2023|1-Feb-23|March 1st, 2023|20230401|2023-05-01T00:00:00+02:00",
        "2023-01|2023-02|2023-03|2023-04|2023-05"
    )]
    [InlineData("01/01/2023|01/02/2023|01/03/2023", "2023-01|2023-02|2023-03")]
    [InlineData("1/1/23 12:00 AM|2/1/23 12:00 AM|3/1/23 12:00 AM", "2023-01|2023-02|2023-03")]
    [InlineData("2023-01-31|2023-02-28", "2023-01|2023-02")]
    [InlineData("44927|44958", "2023-01|2023-02")]
    [InlineData("2023W01|W02-2023|KW 3/2023|202304", "2023-W01|2023-W02|2023-W03|2023-W04")]
    [InlineData("202312|202313", "2023-W12|2023-W13")]
    [InlineData("2023-01-02|2023-01-09|2023-01-23", "2023-W01|2023-W02|2023-W04")]
    [InlineData("03/04/2026|25/04/2026", "2026-04-03|2026-04-25")]
    [InlineData("03/04/2026|03/25/2026", "2026-03-04|2026-03-25")]
    [InlineData("03.04.2026|05.04.2026", "2026-04-03|2026-04-05")]
    [InlineData("1|2.0|202301", "1|2|202301")]
    public void A_column_of_periods_is_read_as_a_whole(string written, string periods) =>
        Assert.Equal(periods.Split('|'), Forecasts(written).Read().Forecasts.Select(row => $"{row.Period}"));

    [Theory]
    [InlineData("2023-13")]
    [InlineData("31/02/2023")]
    [InlineData("23-Jan")]
    [InlineData("Jan 5")]
    [InlineData("2023.1")]
    [InlineData("Q5 2023")]
    public void What_is_no_sure_period_is_a_fault(string text) =>
        Assert.Contains("is not a period", Assert.Single(Forecasts($"2023-01|{text}").Check().Faults).Cause);

    [Fact]
    public void An_open_date_order_is_settled_by_another_table_or_by_the_setting()
    {
        var open = Forecasts("03/04/2026");

        Assert.Contains("date_order", Assert.Single(open.Check().Faults).Mend);
        Assert.Equal(
            "2026-03-04",
            $"{open.With("settings", "name,value", "date_order,month first").Read().Forecasts[0].Period}"
        );
        Assert.Equal(
            "2026-04-03",
            $"{open.With("receipts", "period,item,quantity", "25/04/2026,bolt,1").Read().Forecasts[0].Period}"
        );
    }

    [Theory]
    [InlineData("current_period,2026-03", "2026-01 bolt 5; 2026-02 bolt 7")]
    [InlineData("period_length,week", "2026-W02 bolt 5; 2026-W09 bolt 7")]
    public void Order_lines_add_up_into_the_datasets_periods(string setting, string history) =>
        Assert.Equal(
            history,
            Plant
                .With("settings", "name,value", setting)
                .With(
                    "sales",
                    "date,sku,qty",
                    "2026-01-05 09:30,bolt,2",
                    "2026-01-06,bolt,4",
                    "2026-01-08,bolt,-1",
                    "2026-02-27,bolt,7"
                )
                .Read()
                .History()
        );

    [Fact]
    public void A_period_whose_sales_are_not_all_in_is_planned_and_not_learned_from()
    {
        var tables = Forecasts("2026-02|2026-03")
            .With("sales", "date,sku,qty", "2026-01-05,bolt,2", "2026-01-30,bolt,4", "2026-02-10,bolt,7");

        Assert.Equal("2026-02", $"{tables.Read().Settings.CurrentPeriod}");
        Assert.Contains(tables.Check().Warnings, warning => warning.Cause.Contains("stops on 2026-02-10"));
    }

    [Fact]
    public void The_later_of_two_editions_within_a_period_stands() =>
        Assert.Equal(
            12,
            Assert
                .Single(
                    Plant
                        .With(
                            "forecasts",
                            "made_in,period,item,quantity",
                            "2026-01-20,2026-02,bolt,12",
                            "2026-01-05,2026-02,bolt,10"
                        )
                        .Read()
                        .Forecasts
                )
                .Quantity
        );

    [Fact]
    public void A_holiday_does_not_shut_its_month() =>
        Assert.Contains(
            "single days",
            Assert
                .Single(
                    Forecasts("2026-12")
                        .WithLine(10)
                        .With("calendar", "resource,period,capacity", "line,2026-12-25,0")
                        .Check()
                        .Faults
                )
                .Cause
        );

    private static Tables Forecasts(string periods) =>
        Plant.With("forecasts", ["period;item;quantity", .. periods.Split('|').Select(period => $"{period};bolt;1")]);
}
