using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Ingestion;

public class NumberTests
{
    [Theory]
    [InlineData("12,5", 12.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234,567", 1234.567)]
    [InlineData("1.234,5 €", 1234.5)]
    [InlineData("$1,234.50", 1234.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("1\u202f234,5", 1234.5)]
    [InlineData("CHF 1'234.50", 1234.5)]
    [InlineData("₹12,34,567", 1234567)]
    [InlineData("97,5 %", 0.975)]
    [InlineData("1,5E+03", 1500)]
    [InlineData("($12.50)", -12.5)]
    [InlineData("12-", -12)]
    [InlineData("−3", -3)]
    public void A_displayed_number_has_its_value(string text, double value) =>
        Assert.Equal(
            value,
            Bolts
                .With("production_history", "period;operation;planned;actual", $"0;make;1;{text}")
                .Read()
                .ProductionHistory[0]
                .Actual
        );

    [Theory]
    [InlineData("1,23,4")]
    [InlineData("1.2.3")]
    [InlineData("12 or so")]
    [InlineData("1 2")]
    [InlineData("(5")]
    [InlineData("#N/A")]
    public void Anything_else_is_a_fault(string text) =>
        Assert.Contains(
            "not a finite number",
            Assert.Single(Bolts.With("items", "item;price", $"bolt;{text}").Check().Faults).Cause
        );

    [Theory]
    [InlineData("item;price|bolt;1,234|nut;0,5", "item|bolt", 1.234)]
    [InlineData("item;price|bolt;1,234|nut;2,000.5", "item|bolt", 1234)]
    [InlineData("item;price;shortage_cost|bolt;1.234;0,5", "item|bolt", 1234)]
    [InlineData("item;price|bolt;1.234", "item;holding_cost|bolt;0,5", 1234)]
    [InlineData("item,price|bolt,\"1,234\"", "item,holding_cost|bolt,0.5", 1234)]
    [InlineData("item,price|bolt,1.234", "item;holding_cost|bolt;0,5", 1.234)]
    public void The_column_the_table_and_the_other_tables_settle_a_mark(string items, string stock, double price) =>
        Assert.Equal(
            price,
            Bolts.With("items", items.Split('|')).With("stock", stock.Split('|')).Read().Network.Items[0].Price
        );

    [Theory]
    [InlineData("point", 1234)]
    [InlineData("comma", 1.234)]
    public void What_nothing_settles_is_left_to_the_setting(string mark, double price)
    {
        var open = Bolts.With("items", "item;price", "bolt;1,234");

        Assert.Contains("decimal_mark", Assert.Single(open.Check().Faults).Mend);
        Assert.Equal(price, open.Plus("settings", $"Decimal mark,{mark}").Read().Network.Items[0].Price);
    }

    [Fact]
    public void An_option_in_the_settings_is_passed_on_as_the_command_line_spells_it() =>
        Assert.Equal("0.005", Bolts.Plus("settings", "gap,\"0,5%\"").Read().Settings.Options["gap"]);
}
