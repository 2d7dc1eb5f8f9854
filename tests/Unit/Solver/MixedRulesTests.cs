using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Plant;
using Planwright.Contracts.Supply;
using Planwright.Evaluation.Measuring;

namespace Planwright.Tests.Unit.Solver;

/// <summary>Seeded random plants that mix all the rules. Every plan here has also passed the audit.</summary>
public class MixedRulesTests
{
    private const int Count = 100;

    [Theory]
    [InlineData(0, "--gap 0")]
    [InlineData(10000, "--gap 0 --method deterministic")]
    [InlineData(20000, "--gap 0 --serve-all")]
    public void No_shortcut_cuts_off_the_optimum_of_the_plain_formulation(int firstSeed, string flags)
    {
        var planned = 0;
        Assert.All(Enumerable.Range(firstSeed, Count), seed =>
        {
            var dataset = new GeneratedPlants(seed).Plant();
            var best = PlainModel.Solve(dataset, dataset.Uncertainty(flags).Tree, Planning.Options(flags));
            var plan = TryPlan(dataset, flags)?.Plan;

            Assert.Equal(best is null, plan is null);
            if (plan is not null)
            {
                planned++;
                Assert.Equal(PlanStatus.Optimal, plan.Status);
                Assert.Equal(best.Value, plan.Objective, 1e-4 * (1 + Math.Abs(best.Value)));
            }
        });
        Assert.InRange(planned, Count / 10, Count);
    }

    [Fact]
    public void Carrying_out_a_plan_period_by_period_gives_its_own_stock_and_profit()
    {
        var planned = 0;
        Assert.All(Enumerable.Range(30000, 2 * Count), seed =>
        {
            var dataset = new GeneratedPlants(seed) { BeyondPlainModel = true }.Plant();
            if (TryPlan(dataset, "--method deterministic --safety-stock none") is { } plan)
            {
                planned++;
                CarryOut(plan);
            }
        });
        Assert.InRange(planned, Count, 2 * Count);
    }

    [Fact]
    public void Plans_for_scenarios_pass_the_audit_with_shipped_ages_and_orders_that_go_first()
    {
        var plans = Enumerable
            .Range(40000, Count)
            .Select(seed => TryPlan(new GeneratedPlants(seed) { BeyondPlainModel = true }.Plant(), ""))
            .OfType<Planned>()
            .ToList();

        Assert.InRange(plans.Count, Count / 2, Count);
        Assert.All(plans, plan => Assert.Equal(plan.Plan.Objective, plan.Evaluation.Accounts.Objective(), 1e-3));
    }

    private static Planned TryPlan(Dataset dataset, string flags)
    {
        try
        {
            return dataset.Plan(flags);
        }
        catch (PlanwrightException error) when (error.Failure.Kind == FailureKind.NoFeasiblePlan)
        {
            return null;
        }
    }

    /// <summary>
    /// Each period starts from a dataset, as after a live close, so nothing may be lost on the way there.
    /// </summary>
    private static void CarryOut(Planned planned)
    {
        var dataset = planned.Dataset;
        var network = dataset.Network;
        var tree = planned.Uncertainty.Tree.NetOfOrders(dataset);
        var decisions = new PlanDecisions(network, tree, planned.Plan);
        var closingValues = CheapestCosts.ClosingValues(dataset);
        var objective = 0.0;
        for (var period = 0; period < tree.Periods; period++)
        {
            var step = PlantStep.Advance(
                new PlantRules(dataset, 1),
                PlantState.Of(dataset),
                decisions.At(period),
                tree.Nodes[period].Demand
            );
            dataset = step.Next.AppliedTo(dataset) with
            {
                Firm = [.. dataset.Firm.Where(start => start.Period >= step.Next.Period)],
            };
            objective += step.Accounts.Profit;
            if (period == tree.Periods - 1)
            {
                objective -= network
                    .Markets.Zip(step.Service.Waiting, (market, waiting) =>
                        network.Items[market.Item].ShortageCost * waiting
                    )
                    .Sum();
                objective += closingValues.Zip(step.Next.Stock, (value, stock) => value * stock).Sum();
            }

            Assert.Empty(step.Breaches);
            Assert.All(step.Next.Stock.Zip(planned.Plan.Stock), point =>
                Assert.Equal(point.Second[period], point.First, 1e-4)
            );
        }

        Assert.Equal(planned.Plan.Objective, objective, 1e-3);
    }
}
