using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Backtesting;

/// <summary>A period's plan, and what of it is binding.</summary>
/// <param name="Forecast">Of the period at hand, by market.</param>
internal sealed record Review(ReferencePlan Plan, Commitment Commitment, double[] Forecast, Diagnostics Diagnostics)
{
    public string? ForecastBasis { get; init; }

    public string? SpreadBasis { get; init; }

    /// <inheritdoc cref="ReviewLog.PromisedServiceLevel"/>
    public double? PromisedServiceLevel { get; init; }

    /// <param name="starts">By operation and period.</param>
    public static Review Of(Dataset dataset, Period now, BacktestPlan planned, double[][] starts)
    {
        var plan = planned.Plan;
        var reference = new ReferencePlan(starts, plan?.Reserved?.Families ?? [], plan?.Reserved?.Reserves ?? []);

        // A plan cannot allocate stock that may not be made.
        var knewOrders =
            plan is not null
            && dataset.Settings.OrdersKnown
            && dataset.ProductionHistory.Count == 0
            && dataset.DemandHistory.Any(demand => demand.Period == now);
        var committed = Grid.Row(starts.Length, operation =>
            FollowsDemand(dataset.Network.Operations[operation]) ? null : (double?)starts[operation][0]
        );
        var sales = knewOrders
            ? plan?.Sales.ToDictionary(sale => (sale.Market, sale.Point), sale => sale.Quantity[0])
            : null;
        var forecast = Array.ConvertAll(planned.Uncertainty.Forecast, market => market[0]);
        return new Review(reference, new Commitment(committed, sales), forecast, planned.Diagnostics)
        {
            ForecastBasis = planned.Uncertainty.ForecastBasis,
            SpreadBasis = planned.Uncertainty.SpreadBasis,
            PromisedServiceLevel = plan is null ? null : Promised(plan, planned.Uncertainty.Tree),
        };

        bool FollowsDemand(Operation operation) => operation is { ToOrder: true, LeadPeriods: 0 } && !knewOrders;
    }

    private static double Promised(Plan plan, ScenarioTree tree)
    {
        var demand = tree.Summarise(node => tree.Nodes[node].Demand.Sum()).Expected[0];
        var sales = tree.Summarise(node => plan.Sales.Sum(sale => sale.Quantity[node])).Expected[0];
        return demand > 0 ? sales / demand : 1;
    }
}
