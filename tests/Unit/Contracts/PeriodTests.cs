using CsCheck;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Tests.Unit.Contracts;

public class PeriodTests
{
    [Theory]
    [InlineData("2025-12", "2026-01")]
    [InlineData("2026-W53", "2027-W01")]
    [InlineData("2025-W52", "2026-W01")]
    [InlineData("2028-02-28", "2028-02-29")]
    [InlineData("-1", "0")]
    public void The_next_period_follows_the_calendar(string period, string next) =>
        Assert.Equal(next, (Period.Parse(period) + 1).ToString());

    [Theory]
    [InlineData("2026-13")]
    [InlineData("2025-W53")]
    [InlineData("2026-02-30")]
    [InlineData("0026-01")]
    [InlineData("1.5")]
    [InlineData("")]
    public void What_is_no_period_is_refused(string text) => Assert.Null(Period.TryParse(text));

    [Fact]
    public void A_period_reads_back_as_it_was_written() =>
        Gen.Select(Gen.OneOf("2026-01", "2026-W01", "2026-01-01", "1"), Gen.Int[-1000, 1000], (start, steps) =>
                Period.Parse(start) + steps
            )
            .Holds(500, period => Assert.Equal(period, Period.Parse(period.ToString())));

    [Fact]
    public void A_name_escaped_for_a_spreadsheet_is_no_formula_and_reads_back() =>
        Gen.String[Gen.Char["'=+-@a1"], 1, 4]
            .Holds(500, name =>
            {
                Assert.DoesNotContain(SpreadsheetText.Escape(name)[0], "=+-@");
                Assert.Equal(name, SpreadsheetText.Unescape(SpreadsheetText.Escape(name)));
            });
}
