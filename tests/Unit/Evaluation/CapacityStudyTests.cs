using Planwright.Contracts.Documents;
using Planwright.Evaluation.Explaining;
using Planwright.Optimisation;
using Planwright.Solver.Studies;
using static Planwright.Tests.Support.Tables;

namespace Planwright.Tests.Unit.Evaluation;

public class CapacityStudyTests
{
    private static readonly Tables OnePeriod = Bolts.With("settings", "name,value", "current_period,1", "horizon,1");

    /// <summary>The press has the higher price, but only one more bolt can be sold. Nuts sell without end.</summary>
    private static readonly Tables TwoLines = OnePeriod
        .Plus("items", "nut,3")
        .Plus("operations", "cut,nut,1")
        .With("resources", "resource,capacity", "press,100", "saw,100")
        .With("loads", "operation,resource", "make,press", "cut,saw")
        .With("forecasts", "period,item,quantity", "1,bolt,101", "1,nut,500");

    [Theory]
    [InlineData("")]
    [InlineData("--whole-units")]
    public void Resources_are_ranked_by_what_they_really_gain(string flags) =>
        Assert.Equal(
            [("all resources", 26), ("saw", 20), ("press", 6)],
            Measure(TwoLines, flags)
                .Explanations.Where(each => each.Kind == ExplanationKind.Capacity)
                .Select(each => (each.Subject, Math.Round(each.Money, 6)))
        );

    [Fact]
    public void Overtime_grows_with_the_capacity_as_in_a_what_if()
    {
        var tables = OnePeriod
            .WithLine(10, overtime: 10, overtimeCost: 1)
            .With("forecasts", "period,item,quantity", "1,bolt,50");

        Assert.Equal(6 + 5, Assert.Single(Measure(tables).Explanations, each => each.Topic is not null).Money, 6);
    }

    /// <summary>
    /// The line makes 8 of the 10 that are sure to sell. With any capacity, the other 32 of 42 do not pay.
    /// </summary>
    [Fact]
    public void A_shortage_is_split_between_capacity_and_what_stays_without_it()
    {
        var evaluation = Measure(
            OnePeriod
                .WithLine(8)
                .With(
                    "demand_scenarios",
                    "scenario,period,item,quantity",
                    "a,1,bolt,10",
                    "b,1,bolt,10",
                    "c,1,bolt,10",
                    "d,1,bolt,42"
                )
        );

        Assert.Equal(
            "\"bolt\" is expected to run 10 short (55.56% of its demand) in 1: "
                + "80% because only some scenarios are short, "
                + "and stock for them would cost more in the others than it would earn; "
                + "20% because resource \"line\" is full in 1.",
            Assert.Single(evaluation.Explanations, each => each.Kind == ExplanationKind.Shortage).Text
        );
        Assert.StartsWith("The main cause, with 80% of the shortage, is that serving", evaluation.MainCause);
    }

    [Fact]
    public void An_adaptive_plan_blames_a_line_only_for_what_ample_capacity_would_serve()
    {
        const string Flags = "--method adaptive";
        var tables = OnePeriod.WithLine(90).With("forecasts", "period,item,quantity,std_dev", "1,bolt,100,30");
        var removed = 1 - tables.Plan($"{Flags} --capacity-factor 10").Lost()[0] / tables.Plan(Flags).Lost()[0];

        var shortage = Assert.Single(Measure(tables, Flags).Explanations, each =>
            each.Kind == ExplanationKind.Shortage
        );

        Assert.InRange(removed, 0.05, 0.95);
        Assert.Contains($"{100 * removed:0}% because resource \"line\" is full", shortage.Text);
    }

    private static PlanEvaluation Measure(Tables tables, string flags = "")
    {
        var (dataset, uncertainty, plan, evaluation, diagnostics) = tables.Plan(flags);
        var options = Planning.Options(flags);
        using var engine = Engines.Open();
        var request = new PlanRequest(dataset, uncertainty, options, diagnostics, CancellationToken.None);
        var measured = plan with { CapacityStudy = new CapacityTrials(request, plan, engine).Run() };
        var ample = AmpleCapacity.FactsOf(dataset, uncertainty, measured, options);
        return new Explainer(dataset, uncertainty.Tree, measured, evaluation, options, ample).Explained();
    }
}
