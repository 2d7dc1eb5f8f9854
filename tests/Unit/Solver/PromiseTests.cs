using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Solver.Promising;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Solver;

/// <summary>A bolt sells for 10, costs 4 to make and 1 to hold, and is forecast at 10, 20 and 30.</summary>
public class PromiseTests
{
    private const string Deterministic = "--method deterministic --gap 0";

    [Fact]
    public void With_room_to_spare_it_comes_at_once_at_the_cost_of_making_it()
    {
        var answer = Ask(Bolts, 40);

        Assert.Equal(
            ("1", 40, 160, 400, null),
            ($"{answer.Earliest}", answer.QuantityBy, answer.Cost, answer.Revenue, answer.LimitedBy)
        );
    }

    [Fact]
    public void It_may_take_what_was_meant_for_the_forecast()
    {
        // The line makes the 60 that are forecast. The order takes 40 of them, of which 20 wait for a period.
        var answer = Ask(Bolts.WithLine(20), 40);

        Assert.Equal("2", $"{answer.Earliest}");
        Assert.Equal(400 + 20 - 20, answer.Cost);
        Assert.Equal("the capacity of 20 of resource \"line\" in period 1", answer.LimitedBy);
    }

    [Fact]
    public void No_other_order_becomes_later()
    {
        var tables = Bolts.WithLine(20).With("orders", "order,period,item,quantity,late_cost", "SO-1,2,bolt,25,0");

        var answer = Ask(tables, 30, by: "2");

        Assert.Equal(("3", 15), ($"{answer.Earliest}", answer.QuantityBy));
        Assert.Equal(["2: 15", "3: 15"], answer.Deliveries.Select(line => $"{line.Period}: {line.Quantity}"));
        Assert.Contains("the orders that may not become later: \"SO-1\"", answer.LimitedBy);
        Assert.StartsWith(
            "No: 30 of \"bolt\" cannot be delivered before 3. Only 15 can be delivered by 2.",
            answer.Text
        );
    }

    [Fact]
    public void A_promise_beyond_the_horizon_names_the_material()
    {
        var tables = Bolts
            .Plus("items", "wire,")
            .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,0", "buy,wire,1,3")
            .With("bom", "operation,item,quantity", "make,wire,2")
            .With("stock", "item,on_hand,holding_cost", "bolt,0,1", "wire,50,0");

        var answer = Ask(tables, 40);

        Assert.Equal((null, 25), (answer.Earliest, answer.QuantityBy));
        Assert.Equal(
            "the stock and receipts of \"wire\", since operation \"buy\" has a lead time of 3 periods",
            answer.LimitedBy
        );
        Assert.Contains("cannot be delivered within the horizon", answer.Text);
    }

    [Fact]
    public void An_order_that_is_wanted_later_is_delivered_then()
    {
        var answer = Ask(Bolts.With("stock", "item,on_hand,holding_cost", "bolt,100,1"), 40, by: "3");

        // The 40 were left over, and now leave before the last period's holding.
        Assert.Equal(("1", -40), ($"{answer.Earliest}", answer.Cost));
        Assert.Equal(new PromisedDelivery(Period.Parse("3"), 40), Assert.Single(answer.Deliveries));
    }

    [Fact]
    public void Only_whole_lots_are_promised()
    {
        var tables = Bolts.WithLine(25).With("operations", "operation,item,unit_cost,lot_multiple", "make,bolt,4,15");

        var answer = Ask(tables, 40, by: "2");

        Assert.Equal(("3", 30), ($"{answer.Earliest}", answer.QuantityBy));
        Assert.Contains("the lots and setups of \"make\"", answer.LimitedBy);
    }

    [Fact]
    public void Goods_that_do_not_keep_are_delivered_in_parts() =>
        Assert.Equal(
            [10, 20],
            Ask(Bolts.WithLine(20).With("items", "item,price,shelf_life", "bolt,10,1"), 30)
                .Deliveries.Select(line => Math.Round(line.Quantity, 6))
        );

    [Fact]
    public void An_item_that_has_never_had_demand_can_be_promised()
    {
        var tables = Bolts
            .Plus("items", "nut,3")
            .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,0", "buy,nut,1,2");

        var answer = Ask(tables, 5, item: "nut");

        Assert.Equal(("3", 5), ($"{answer.Earliest}", answer.Cost));
        Assert.Contains("lead time of 2 periods", answer.LimitedBy);
    }

    [Fact]
    public void A_perishable_material_that_runs_out_is_named()
    {
        var tables = Bolts
            .With("items", "item,price,shelf_life", "bolt,10,", "glue,,2")
            .With("operations", "operation,item,unit_cost,lead_time", "make,bolt,4,0", "buy,glue,1,1")
            .With("bom", "operation,item,quantity", "make,glue,1")
            .With("stock", "item,on_hand,holding_cost", "bolt,0,1", "glue,12,0");

        Assert.StartsWith("the stock and receipts of \"glue\"", Ask(tables, 40).LimitedBy);
    }

    [Theory]
    [InlineData(2, "1", 200)]
    [InlineData(1, "2", 200 + 10)]
    public void In_a_large_plant_the_far_operations_keep_their_plan(int operations, string earliest, double cost)
    {
        // Bolts and nuts each take half of the line, and pins are made elsewhere.
        var planned = Bolts
            .WithLine(20)
            .Plus("items", "nut,10", "pin,10")
            .Plus("operations", "tap,nut,4", "cut,pin,4")
            .Plus("loads", "tap,line")
            .With("stock", "item,holding_cost", "bolt,1", "nut,1", "pin,1")
            .With("forecasts", "item,1,2,3", "bolt,10,10,10", "nut,10,10,10", "pin,10,10,10")
            .Plan(Deterministic);
        var basis = new PromiseBasis(
            planned.Dataset,
            planned.Uncertainty,
            planned.Plan,
            planned.Evaluation,
            Planning.Options(Deterministic)
        );
        var said = new Diagnostics();
        var enquiry = Enquiry.Of(new("bolt", 20), planned.Dataset);

        var answer = new PromiseStudy(basis, enquiry, said, TestContext.Current.CancellationToken)
        {
            MostStarts = 3 * operations,
        }.Answer();

        Assert.Equal((earliest, cost), ($"{answer.Earliest}", answer.Cost));
        Assert.Contains($"Only the {operations} of 3 operations", Assert.Single(said.Notes.Concat(said.Warnings)));
    }

    [Theory]
    [InlineData("bol", 1, "", "", "There is no item \"bol\". Did you mean \"bolt\"?")]
    [InlineData("bolt", 0, "", "", "Give a number above 0")]
    [InlineData("bolt", double.NaN, "", "", "Give a number above 0")]
    [InlineData("bolt", 1, "moon", "", "is not kept at \"moon\"")]
    [InlineData("bolt", 1, "", "4", "Give a period from 1 to 3")]
    [InlineData("bolt", 1, "", "2026-01", "Give a period from 1 to 3")]
    public void A_bad_question_is_refused(string item, double quantity, string site, string by, string cause)
    {
        var request = new PromiseRequest(item, quantity)
        {
            Site = site == "" ? null : site,
            By = by == "" ? null : Period.Parse(by),
        };

        Assert.Contains(cause, Assert.Throws<PlanwrightException>(() => Enquiry.Of(request, Bolts.Read())).Message);
    }

    [Theory]
    [InlineData(70000, Deterministic)]
    [InlineData(80000, "--gap 0")]
    public void A_promise_on_a_generated_plant_is_kept_by_an_audited_plan(int firstSeed, string flags)
    {
        var promised = 0;
        Assert.All(Enumerable.Range(firstSeed, 30), seed =>
        {
            var dataset = new GeneratedPlants(seed).Plant();
            var market = dataset.Network.Markets[0];
            Planned before;
            try
            {
                before = dataset.Plan(flags);
            }
            catch (PlanwrightException error) when (error.Failure.Kind == FailureKind.NoFeasiblePlan)
            {
                return;
            }

            var answer = Ask(before, new Enquiry(market, 45, null), flags);
            promised += answer.Deliveries.Count > 0 ? 1 : 0;
            var lines = answer.Deliveries.Select(line => new CustomerOrder(0, line.Period, line.Quantity)
            {
                LateCost = 1e5,
            });
            var after = (dataset with { Orders = [.. dataset.Orders, .. lines] }).Plan(flags);
            Assert.All(after.Evaluation.Orders.Skip(dataset.Orders.Count), order =>
                Assert.Equal(0, order.LateQuantity, 1e-3)
            );
            Assert.Equal(answer.Deliveries.Count > 0, answer.Cost is not null);
        });
        Assert.InRange(promised, 12, 30);
    }

    private static PromiseAnswer Ask(Tables tables, double quantity, string by = null, string item = "bolt")
    {
        var planned = tables.Plan(Deterministic);
        var request = new PromiseRequest(item, quantity) { By = by is null ? null : Period.Parse(by) };
        return Ask(planned, Enquiry.Of(request, planned.Dataset), Deterministic);
    }

    private static PromiseAnswer Ask(Planned planned, Enquiry enquiry, string flags)
    {
        var basis = new PromiseBasis(
            planned.Dataset,
            planned.Uncertainty,
            planned.Plan,
            planned.Evaluation,
            Planning.Options(flags)
        );
        return new PromiseStudy(basis, enquiry, new(), TestContext.Current.CancellationToken).Answer();
    }
}
