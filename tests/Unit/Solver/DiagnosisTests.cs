using Planwright.Contracts;
using Planwright.Optimisation;
using Planwright.Solver.Diagnosis;
using Planwright.Solver.Model;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Solver;

public class DiagnosisTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    public void A_conflict_names_its_limits_and_no_others(int setupCost)
    {
        var tables = Bolts
            .WithLine(25)
            .With("firm", "period,operation,quantity", "1,make,5", "2,make,40")
            .With("operations", "operation,item,max_quantity,setup_cost", $"make,bolt,100,{setupCost}")
            .With("stock", "item,max_stock", "bolt,500");

        Assert.Equal(
            [
                "the firm start of 40 of operation \"make\" in period 2",
                "the capacity of 25 of resource \"line\" in period 2",
            ],
            Conflict(tables)
        );
    }

    [Fact]
    public void A_conflict_over_several_periods_lists_them() =>
        Assert.Equal(
            [
                "the capacity of 18 (and 1 overtime) of resource \"line\" in periods 1, 2 and 3",
                "--serve-all for the demand of \"bolt\" in periods 1, 2 and 3",
            ],
            Conflict(Bolts.WithLine(18, overtime: 1), "--serve-all")
        );

    [Fact]
    public void A_conflict_that_only_setup_times_cause_is_found() =>
        Assert.Equal(
            [
                "the capacity of 14 of resource \"line\" in period 1",
                "--serve-all for the demand of \"bolt\" in period 1",
            ],
            Conflict(
                Bolts
                    .WithLine(100)
                    .With("calendar", "resource,period,capacity", "line,1,14")
                    .With("loads", "operation,resource,setup_time", "make,line,5"),
                "--serve-all"
            )
        );

    [Theory]
    [InlineData(2.5, "There is no feasible plan in --whole-units. With the stock")]
    [InlineData(40, "There is no feasible plan. These limits conflict")]
    public void Whole_units_are_named_only_if_they_cause_the_conflict(double firm, string cause)
    {
        var tables = Bolts.WithLine(25).With("firm", "period,operation,quantity", $"1,make,{firm}");

        var failure = Assert.Throws<PlanwrightException>(() => tables.Plan("--whole-units")).Failure;

        Assert.StartsWith(cause, failure.Cause);
        Assert.Equal($"the firm start of {firm} of operation \"make\" in period 1", failure.Details[0]);
    }

    [Fact]
    public void Stock_that_has_nowhere_to_go_names_the_site() =>
        Assert.Equal(
            ["the storage_capacity of 50 of site \"plant\" in period 1"],
            Conflict(Bolts.With("stock", "item,on_hand", "bolt,70").With("sites", "site,storage_capacity", "plant,50"))
        );

    [Fact]
    public void An_unbounded_model_names_the_operation_that_lacks_a_limit()
    {
        var tables = Bolts.With("operations", "operation,item,unit_cost,max_quantity", "make,bolt,4,", "buy,bolt,4,10");
        var model = Formulation.Build(PlanningProblem.Of(tables.Read(), tables.Uncertainty(), new()));
        model.Earn(model.Stock[0].Moments[^1], 100 * model.Stock[0][2]);
        using var engine = Engines.Open();

        var failure = UnboundedDiagnosis
            .Explain(model, engine, new(0, Deadline.In(60), TestContext.Current.CancellationToken))
            .Failure;

        Assert.StartsWith("operation \"make\" has no max_quantity", Assert.Single(failure.Details));
    }

    private static IReadOnlyList<string> Conflict(Tables tables, string flags = "")
    {
        var failure = Assert.Throws<PlanwrightException>(() => tables.Plan(flags)).Failure;
        Assert.Equal(FailureKind.NoFeasiblePlan, failure.Kind);
        return failure.Details;
    }
}
