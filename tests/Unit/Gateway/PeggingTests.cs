using Planwright.Contracts;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;
using Planwright.Gateway.Results.Pegs;
using Planwright.Host.Examples;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Gateway;

public class PeggingTests
{
    private const string Deterministic = "--method deterministic";

    /// <summary>
    /// A bolt takes 2 of wire, of which 30 are in stock, 20 are on order and the rest comes in lots of 100.
    /// </summary>
    private static readonly Tables Wire = Bolts
        .With("items", "item,price,category,unit", "bolt,10,goods,each", "wire,,parts,m", "tin,,parts,kg")
        .With("operations", "operation,item,unit_cost,lead_time,lot_multiple", "make,bolt,4,0,", "buy,wire,0.5,1,100")
        .With("bom", "operation,item,quantity", "make,wire,2")
        .With("stock", "item,on_hand,holding_cost", "bolt,0,1", "wire,30,0.01", "tin,0,0")
        .With("receipts", "order,period,item,quantity", "P1,2,wire,30")
        .With("orders", "order,period,item,quantity", "S1,2,bolt,12");

    [Fact]
    public void A_material_is_pegged_through_the_bill_to_what_is_sold() =>
        Assert.Equal(
            [
                "stock 1: 20 for forecast 1",
                "stock 1: 10 for order 2",
                "receipt 2: 14 for order 2",
                "receipt 2: 16 for forecast 2",
                "start 2: 60 for forecast 3",
                "start 2: 40 for excess ",
            ],
            Lines(Pegging.Of(Wire.Result()).At(1))
        );

    [Fact]
    public void An_order_lists_what_it_waits_for() =>
        Assert.Equal(
            ["start 2: 12 for order 2", "stock 1: 10 for order 2", "receipt 2: 14 for order 2"],
            Lines(Pegging.Of(Wire.Result()).For(0))
        );

    [Fact]
    public void Expired_stock_is_excess_and_safety_stock_is_a_buffer()
    {
        var tables = Bolts.With(
            "stock",
            "item,on_hand,expires,holding_cost,safety_stock",
            "bolt,5,0,1,4",
            "bolt,70,,,"
        );

        Assert.Equal(
            [
                "stock 1: 5 for excess 1",
                "stock 1: 10 for forecast 1",
                "stock 1: 20 for forecast 2",
                "stock 1: 30 for forecast 3",
                "stock 1: 4 for buffer 3",
                "stock 1: 6 for excess ",
            ],
            Lines(Pegging.Of(tables.Result()).At(0))
        );
    }

    [Fact]
    public void A_category_adds_quantities_only_if_its_units_agree()
    {
        var result = Wire.Result();

        var lines = System.Text.Encoding.UTF8.GetString(
            CategoryPlan.Table(result, CategoryPlan.AllOf(result, result.Evaluation)).ToCsv()
        );

        Assert.Contains("\n2,goods,20,200,20,200,20,100,0,0,each,\n2,parts,,0,,0,,50,,0,,\n", lines);
    }

    [Theory]
    [InlineData(50000, Deterministic)]
    [InlineData(60000, "")]
    public void The_tables_of_generated_plants_account_for_everything(int firstSeed, string flags)
    {
        var planned = 0;
        Assert.All(Enumerable.Range(firstSeed, 40), seed =>
        {
            try
            {
                new PlanInvariants(
                    new GeneratedPlants(seed) { BeyondPlainModel = true }
                        .Plant()
                        .Plan(flags)
                        .Result(flags)
                ).AssertAll();
                planned++;
            }
            catch (PlanwrightException error) when (error.Failure.Kind == FailureKind.NoFeasiblePlan)
            {
                // Some draws have limits that conflict. The count below holds them to a minority.
            }
        });
        Assert.InRange(planned, 20, 40);
    }

    [Fact]
    public void The_tables_of_the_food_plant_account_for_everything() =>
        new PlanInvariants(Of(ExampleCatalogue.All["food"](0).Files).Result($"{Deterministic} --gap 0.02")).AssertAll();

    private static IEnumerable<string> Lines(IEnumerable<(Supply Supply, Peg Peg)> rows) =>
        rows.Select(row =>
            $"{row.Supply.Kind.Spelt()} {row.Supply.Period}: "
            + $"{row.Peg.Quantity.Readable()} for {row.Peg.Need.Kind.Spelt()} {row.Peg.Need.Period}"
        );
}
