using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Backtesting;

/// <summary>How each kind of contender comes to its plan at a review.</summary>
internal sealed class Reviewers(Dataset dataset, Contender contender, IPastPlanner planner)
{
    private readonly Network network = dataset.Network;

    public async Task<Review> ReviewAsync(Situation situation)
    {
        var planned = await PlanAsync(situation);
        return Review.Of(dataset, situation.Now, planned, StartsOf(planned, situation));
    }

    private double[][] StartsOf(PastPlan planned, Situation situation)
    {
        if (planned.Plan is { } plan)
        {
            return plan.FirmStarts(planned.Outlook.Tree);
        }

        return contender.Kind == ContenderKind.Company ? CompanysPlan(situation) : ForecastAlone(planned.Outlook.Forecast);
    }

    /// <summary>A planner whose promises cannot all be kept breaks the freeze, and then accepts lost sales, rather than stop.</summary>
    private async Task<PastPlan> PlanAsync(Situation situation)
    {
        var options = contender.Policy.Options;
        var forecastOnly = contender.Kind is ContenderKind.Forecast or ContenderKind.Company;
        try
        {
            return await planner.PlanAsync(situation, options, forecastOnly);
        }
        catch (PlanwrightException error) when (error.Failure.Kind == FailureKind.NoFeasiblePlan && MakesPromises(options))
        {
            var unfrozen = situation with { Previous = situation.Previous with { Starts = [], Reserves = [] } };
            var eased = await planner.PlanAsync(unfrozen, Policies.Merge([.. options, new("serve-all", "no")]), forecastOnly);
            var warning = $"in {situation.Now} there was no feasible plan ({error.Failure.Details.Listed(most: 2)}), "
                + "so nothing was frozen and sales could be lost.";
            return eased with { Remarks = eased.Remarks.And(new Remarks { Warnings = [warning] }) };
        }
    }

    private static bool MakesPromises(IReadOnlyDictionary<string, string> options) =>
        OptionCatalogue.Parse(options) is { ServeAll: true } or { LongestFreeze: > 0 };

    /// <summary>Makes just what is forecast, when it is forecast.</summary>
    private double[][] ForecastAlone(double[][] forecast)
    {
        var horizon = dataset.Settings.Horizon;
        var markets = network.Markets.Index().ToLookup(market => market.Item.Points[0], market => forecast[market.Index]);
        var needs = Grid.Of(network.Points.Count, horizon, (point, period) => markets[point].Sum(market => market[period]));
        return Requirements.Explode(network, needs, Grid.Of<double>(network.Operations.Count, horizon), new HashSet<int>(), offset: false);
    }

    /// <summary>The company's latest plan. Operations that its plans never mention are taken to follow from those that they do.</summary>
    private double[][] CompanysPlan(Situation situation)
    {
        var now = situation.Now;
        var horizon = dataset.Settings.Horizon;
        var starts = Grid.Of<double>(network.Operations.Count, horizon);
        var known = dataset.PastPlans.Where(start => start.MadeIn <= now && start.Period >= now && start.Period < now + horizon);
        foreach (var start in known.OrderBy(start => start.MadeIn))
        {
            starts[start.Operation][start.Period - now] = start.Quantity;
        }

        var needs = Grid.Of(network.Points.Count, horizon, (point, period) => period == 0 ? -situation.OnHand[point] : 0);
        foreach (var order in situation.OpenOrders.Where(order => order.Period < now + horizon))
        {
            needs[order.Point][order.Period - now] -= order.Quantity;
        }

        return Requirements.Explode(network, needs, starts, dataset.PastPlans.Select(start => start.Operation).ToHashSet(), offset: true);
    }
}
