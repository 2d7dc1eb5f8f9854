using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Explaining;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Evaluation;

public class ExplanationTests
{
    [Fact]
    public void A_tight_line_explains_the_shortage_its_own_worth_and_the_early_stock_by_money()
    {
        var explanations = Explain(Bolts.WithLine(18));

        Assert.Equal(
            [(ExplanationKind.Shortage, 60), (ExplanationKind.Capacity, 27), (ExplanationKind.EarlyStock, 14)],
            explanations.Select(each => (each.Kind, Math.Round(each.Money)))
        );
        Assert.Equal(
            "\"bolt\" is expected to run 6 short (10% of its demand) in 3: resource \"line\" is full in 1 to 3.",
            explanations[0].Text
        );
        Assert.EndsWith("One more unit is worth most in 3: 6.", explanations[1].Text);
    }

    [Fact]
    public void A_solvers_last_digits_do_not_choose_between_equal_periods()
    {
        var planned = Bolts.WithLine(18).Plan();
        var plan = planned.Plan with
        {
            ShadowPrices =
            [
                [4, 6, 6 + 1e-12],
            ],
        };

        var explanations = new Explainer(
            planned.Dataset,
            planned.Uncertainty.Tree,
            plan,
            planned.Evaluation,
            Planning.Options("")
        )
            .Explained()
            .Explanations;

        Assert.EndsWith(
            "worth most in 2: 6.",
            Assert.Single(explanations, each => each.Kind == ExplanationKind.Capacity).Text
        );
    }

    [Theory]
    [InlineData("operations", "operation,item,lead_time|make,bolt,1", "nothing new can arrive before 2")]
    [InlineData("operations", "operation,item,unit_cost|make,bolt,11", "a sale is worth 10, and a unit costs 11")]
    [InlineData("operations", "operation,item,max_quantity|make,bolt,5", "\"make\" is at its max_quantity in 1 to 3")]
    [InlineData("operations", "operation,item,unit_cost,setup_cost|make,bolt,4,100", "larger lots save setups")]
    [InlineData("firm", "period,operation,quantity|1,make,2", "\"make\" is firm in 1")]
    [InlineData(
        "demand_scenarios",
        "scenario,period,item,quantity|a,1,bolt,10|b,1,bolt,10|c,1,bolt,90",
        "only some scenarios are short"
    )]
    public void Each_cause_is_named(string table, string rows, string cause) =>
        Assert.Contains(cause, Explain(Bolts.With(table, rows.Split('|')))[0].Text);

    [Fact]
    public void A_freeze_is_not_blamed_for_a_shortage_that_later_periods_had_room_for()
    {
        var tables = Bolts.With(
            "demand_scenarios",
            "scenario,item,1,3",
            "a,bolt,10,10",
            "b,bolt,10,10",
            "c,bolt,10,90"
        );

        Assert.Contains("in 3: only some scenarios are short", ShortageWithFrozenStart(tables, 10));
    }

    [Fact]
    public void A_freeze_is_blamed_when_later_periods_are_full() =>
        Assert.EndsWith(
            "resource \"line\" is full in 2 to 3 and operation \"make\" is frozen in 1.",
            ShortageWithFrozenStart(Bolts.WithLine(20), 10)
        );

    [Fact]
    public void A_freeze_is_blamed_when_later_starts_would_arrive_too_late()
    {
        var tables = Bolts
            .Plus("items", "wire,")
            .With("stock", "item,on_hand,holding_cost", "bolt,10,1", "wire,0,1")
            .With("operations", "operation,item,lead_time", "make,wire,0", "cut,bolt,1")
            .With("bom", "operation,item", "cut,wire");

        Assert.EndsWith(
            "in 2: operation \"make\" is frozen in 1.",
            ShortageWithFrozenStart(tables, 5, "--freeze-materials 1")
        );
    }

    [Fact]
    public void A_setup_that_does_not_fit_names_its_resource() =>
        Assert.EndsWith(
            "resource \"line\" has no room for a setup of \"make\" in 1 to 3.",
            Explain(Bolts.WithLine(50).With("loads", "operation,resource,setup_time", "make,line,60"))[0].Text
        );

    [Fact]
    public void A_line_that_is_just_enough_is_worth_no_more() =>
        Assert.Empty(
            Explain(Bolts.WithLine(20).With("forecasts", "period,item,quantity", "1,bolt,20", "2,bolt,20", "3,bolt,20"))
        );

    [Fact]
    public void A_plan_with_nothing_at_stake_needs_no_explanation() => Assert.Empty(Explain(Bolts.WithLine(99)));

    [Fact]
    public void Changes_are_listed_over_the_periods_that_both_plans_cover()
    {
        var previous = PreviousPlan.None with
        {
            Starts =
            [
                new(Period.Parse("0"), "make", 99),
                new(Period.Parse("1"), "make", 10),
                new(Period.Parse("2"), "make", 25),
            ],
        };

        var change = Assert.Single(Explain(Bolts, previous));

        Assert.Equal(
            (
                20,
                "Operation \"make\" starts 30 where the previous plan had 35. "
                    + "The largest change is in 2, from 25 to 20."
            ),
            (change.Money, change.Text)
        );
    }

    private static string ShortageWithFrozenStart(
        Tables tables,
        double start,
        string flags = "--freeze-production 1 --freeze-materials 1"
    )
    {
        var previous = PreviousPlan.None with { Starts = [new(Period.Parse("1"), "make", start)] };
        return Assert.Single(Explain(tables, previous, flags), each => each.Kind == ExplanationKind.Shortage).Text;
    }

    private static IReadOnlyList<Explanation> Explain(Tables tables, PreviousPlan? previous = null, string flags = "")
    {
        var planned = tables.Plan(flags, previous);
        return new Explainer(
            planned.Dataset,
            planned.Uncertainty.Tree,
            planned.Plan,
            planned.Evaluation,
            Planning.Options(flags)
        )
            .Explained()
            .Explanations;
    }
}
