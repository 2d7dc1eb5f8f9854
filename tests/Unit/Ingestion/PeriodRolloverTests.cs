using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Changing;
using Planwright.Ingestion.Reading;

namespace Planwright.Tests.Unit.Ingestion;

public class PeriodRolloverTests
{
    private const string Quantities = "period,item,quantity";

    private static readonly Dataset Booked = Tables.Bolts.Read();

    private static readonly PeriodClose Close = new(
        default,
        new PeriodFigures { Period = Booked.Settings.CurrentPeriod },
        Stock: [5],
        Placed: [],
        new PreviousPlan([], [], [])
    );

    [Theory]
    [InlineData("receipts", "1,bolt,7", 12)]
    [InlineData("receipts", "2,bolt,7", 5)]
    [InlineData("stock_counts", "1,bolt,3", 8)]
    [InlineData("stock_counts", "2,bolt,3", 3)]
    public void A_batch_that_comes_while_a_period_is_booked_is_in_the_opening_stock(
        string table,
        string row,
        double opening
    )
    {
        var (latest, _) = FeedReader.Read(Booked, Tables.None.With(table, Quantities, row).Files, new());

        Assert.Equal(
            opening,
            PeriodRollover.Forward(latest, Booked, Close, new Diagnostics()).Network.Points[0].OnHand
        );
    }

    [Fact]
    public void A_dataset_that_was_replaced_meanwhile_is_left_as_it_is()
    {
        var other = Tables.Bolts.Plus("items", "nut,1").Plus("stock", "nut,1").Read();

        var refusal = Assert.Throws<PlanwrightException>(() =>
            PeriodRollover.Forward(other, Booked, Close, new Diagnostics())
        );

        Assert.Equal(FailureKind.Conflict, refusal.Failure.Kind);
    }
}
