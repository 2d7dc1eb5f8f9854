using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Evaluation.Measuring;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Evaluation;

public class PlanAuditTests
{
    private static readonly Planned Sound = Bolts.Plan();

    [Theory]
    [InlineData("operations", "operation,item,unit_cost,min_quantity|make,bolt,4,15", "below its min_quantity")]
    [InlineData("operations", "operation,item,unit_cost,max_quantity|make,bolt,4,25", "above its max_quantity")]
    [InlineData("operations", "operation,item,unit_cost,lead_time|make,bolt,4,1", "below 0")]
    [InlineData("operations", "operation,item,unit_cost,setup_cost|make,bolt,4,1", "the solver claims")]
    [InlineData("firm", "period,operation,quantity|2,make,21", "not its firm quantity")]
    [InlineData("stock", "item,on_hand,max_stock|bolt,5,4", "above its max_stock")]
    [InlineData("sites", "site,storage_capacity|plant,4", "above its storage_capacity")]
    [InlineData("loads", "operation,resource,setup_time|make,line,1", "above its capacity")]
    public void A_plan_that_breaks_a_rule_of_the_dataset_is_not_published(string table, string rows, string breach)
    {
        var stricter = Bolts.WithLine(30).With("stock", "item,on_hand", "bolt,5").With(table, rows.Split('|'));

        Assert.Contains(Breaches(stricter, Sound.Plan), found => found.Contains(breach));
    }

    [Theory]
    [InlineData(11, "")]
    [InlineData(9, "--serve-all")]
    [InlineData(double.NaN, "")]
    public void Sales_must_fit_demand(double sold, string flags) =>
        Assert.Contains(Breaches(Bolts, Sound.Plan with { Sales = [new Sales(0, 0, [sold, 20, 30])] }, flags), found =>
            found.Contains("against a demand of 10")
        );

    [Fact]
    public void A_start_may_not_look_ahead()
    {
        var scenarios = Bolts.With(
            "demand_scenarios",
            "scenario,period,item,quantity",
            "low,1,bolt,10",
            "high,1,bolt,30"
        );
        var clairvoyant = scenarios
            .With("operations", "operation,item,unit_cost,to_order", "make,bolt,4,yes")
            .Plan()
            .Plan;

        Assert.Contains(Breaches(scenarios, clairvoyant), found => found.Contains("not yet known"));
    }

    [Fact]
    public void Profit_is_the_sum_of_its_parts_and_the_mean_of_its_scenarios()
    {
        var evaluation = Bolts
            .With("settings", "name,value", "current_period,1", "horizon,1")
            .With("items", "item,price,shortage_cost", "bolt,10,2")
            .With("operations", "operation,item,unit_cost,setup_cost", "make,bolt,4,7")
            .WithLine(15, overtime: 5, overtimeCost: 1)
            .With("scenarios", "scenario,probability", "low,0.25", "high,0.75")
            .With("demand_scenarios", "scenario,period,item,quantity", "low,1,bolt,12", "high,1,bolt,28")
            .Plan()
            .Evaluation;

        Assert.Equal(
            new Accounts(
                Revenue: 180,
                ShortageCost: 12,
                UnitCost: 80,
                SetupCost: 7,
                OvertimeCost: 5,
                HoldingCost: 2,
                TargetPenalty: 0
            ),
            evaluation.Accounts
        );
        Assert.Equal([20, 92], evaluation.ScenarioProfits);
        Assert.Equal(0.75, evaluation.ServiceLevel);
    }

    private static IReadOnlyList<string> Breaches(Tables tables, Plan plan, string flags = "") =>
        Assert
            .Throws<PlanwrightException>(() =>
                Evaluator.Evaluate(tables.Read(), tables.Uncertainty(), plan, Planning.Options(flags), new())
            )
            .Failure.Details;
}
