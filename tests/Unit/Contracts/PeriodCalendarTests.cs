using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Tests.Unit.Contracts;

public class PeriodCalendarTests
{
    private static readonly DateRange January = new(new(2026, 1, 1), new(2026, 1, 31));

    [Theory]
    [InlineData("Mon-Fri", 22)]
    [InlineData("Monday to Saturday", 27)]
    [InlineData("Sun – Thu", 21)]
    [InlineData("mon, wed and fri", 13)]
    [InlineData("6", 27)]
    [InlineData("all", 31)]
    [InlineData("", null)]
    [InlineData("8", null)]
    [InlineData("Mon-Funday", null)]
    public void Working_days_are_counted_as_they_are_named(string text, int? inJanuary) =>
        Assert.Equal(inJanuary, WorkingDays.TryParse(text)?.CountIn(January));

    [Fact]
    public void A_month_is_spread_over_weeks_by_its_working_days() =>
        Assert.Equal(
            ["2026-W01 2", "2026-W02 5", "2026-W03 5", "2026-W04 5", "2026-W05 5"],
            new PeriodCalendar(PeriodUnit.Week, WorkingDays.MondayToFriday)
                .Spread(January)
                .Select(part => $"{part.Period} {part.Share * 22:0.###}")
        );

    [Theory]
    [InlineData("2026-Q4", "2027-Q1")]
    [InlineData("2026-P13", "2027-P01")]
    [InlineData("2026-F12", "2027-F01")]
    public void A_part_of_a_year_prints_its_name_and_travels_as_a_number(string last, string next)
    {
        var period = Period.Parse(last);

        Assert.Equal(next, $"{period + 1}");
        Assert.Equal(PeriodKind.Number, period.Kind);
        Assert.Equal($"\"{period.Ordinal}\"", Json.Write(period));
        Assert.Equal(period, Json.Read<Period>(Json.Write(period)));
    }

    [Fact]
    public void Every_day_lies_within_the_dates_of_its_period()
    {
        var first = Period.Parse("2026-F01");
        FiscalPeriod[] own =
        [
            new(first, "P1", new(2025, 12, 28), new(2026, 1, 24)),
            new(first + 1, "P2", new(2026, 1, 25), new(2026, 2, 28)),
        ];
        PeriodUnit[] ordinary = [PeriodUnit.Day, PeriodUnit.Week, PeriodUnit.Month, PeriodUnit.Quarter];
        var calendars = ordinary
            .Select(unit => new PeriodCalendar(unit, WorkingDays.MondayToFriday))
            .Append(new(PeriodUnit.FiscalMonth, WorkingDays.MondayToFriday, own));

        foreach (var calendar in calendars)
        {
            Assert.All(Enumerable.Range(-200, 400).Select(January.From.AddDays), date =>
                Assert.True(calendar.DatesOf(calendar.PeriodOf(date)!.Value)!.Value.Contains(date))
            );
        }
    }
}
