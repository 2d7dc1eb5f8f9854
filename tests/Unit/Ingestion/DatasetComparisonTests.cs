using CsCheck;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Changing;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Ingestion;

public class DatasetComparisonTests
{
    private const string Headings = "period,item,quantity";

    [Fact]
    public void Rows_are_told_apart_by_their_names_and_periods_in_any_order()
    {
        var preview = Compare(Bolts, Bolts.With("forecasts", Headings, "4,bolt,40", "3,bolt,30", "2,bolt,25"));

        var table = Assert.Single(preview.Tables);
        Assert.Equal(
            ("forecasts", 1, 1, 1, 1),
            (table.Table, table.Added, table.Changed, table.Removed, table.Unchanged)
        );
        Assert.Equal(
            [
                new("bolt, 2", "quantity 20", "quantity 25"),
                new("bolt, 1", "quantity 10"),
                new("bolt, 4", After: "quantity 40"),
            ],
            table.Examples
        );
        Assert.Empty(preview.Warnings);
    }

    [Fact]
    public void The_digits_that_a_spreadsheet_drops_are_no_change() =>
        Assert.Empty(
            Compare(
                Bolts.With("items", "item,price", "bolt,3.3333333333333335"),
                Bolts.With("items", "item,price", "bolt,3.33333333333333")
            ).Tables
        );

    [Fact]
    public void Lost_tables_lost_columns_and_an_earlier_period_are_warned_of()
    {
        var later = Bolts.WithLine(9).With("settings", "name,value", "current_period,2", "horizon,2");

        Assert.Collection(
            Compare(later, Bolts.With("items", "item", "bolt")).Warnings,
            warning => Assert.Equal("Every row of resources and loads is removed.", warning),
            warning => Assert.Equal("No row of items keeps its price.", warning),
            warning => Assert.StartsWith("The current period goes back from 2 to 1", warning)
        );
    }

    [Fact]
    public void A_released_order_that_is_lost_is_warned_of_and_followed_as_missing()
    {
        var plain = Bolts.Read();
        var now = plain.Settings.CurrentPeriod;
        var released = plain with
        {
            Firm = [new(0, now, 5) { Order = "PW-1" }],
            OrderBook = new() { Released = [new("PW-1", "make", now, 5, now)] },
        };

        Assert.Contains(new DatasetComparison(released, plain).ToPreview(basedOn: 2).Warnings, warning =>
            warning.StartsWith("What was released as PW-1", StringComparison.Ordinal)
        );
        Assert.Equal(ReleaseState.Missing, Assert.Single(plain.WithLaterReleasesOf(released).OrderBook.Released).State);
    }

    [Fact]
    public void The_counts_are_those_of_a_plain_comparison_of_any_two_forecasts()
    {
        var forecast = Gen.Dictionary(Gen.Int[1, 8], Gen.Int[1, 3])[1, 5];
        Gen.Select(forecast, forecast)
            .Holds(60, pair =>
            {
                var (before, after) = pair;
                var shared = before.Keys.Intersect(after.Keys).ToList();
                var table = Compare(With(before), With(after)).Tables.SingleOrDefault()
                    ?? new("", 0, 0, 0, shared.Count);

                Assert.Equal(after.Count - shared.Count, table.Added);
                Assert.Equal(before.Count - shared.Count, table.Removed);
                Assert.Equal(shared.Count(period => before[period] != after[period]), table.Changed);
                Assert.Equal(shared.Count, table.Changed + table.Unchanged);
            });

        static Tables With(Dictionary<int, int> rows) =>
            Bolts.With("forecasts", [Headings, .. rows.Select(row => $"{row.Key},bolt,{row.Value}")]);
    }

    private static ChangePreview Compare(Tables before, Tables after) =>
        new DatasetComparison(before.Read(), after.Read()).ToPreview(basedOn: 1);
}
