using Planwright.Contracts.Documents;

namespace Planwright.Contracts.Plant;

/// <summary>
/// One period of a plant. It carries out whatever is decided, and says which rules that broke: the audit then fails the
/// plan, and a live close reports them. It shares no code with the formulation, so that each checks the other.
/// </summary>
internal static class PlantStep
{
    /// <param name="demand">By market: what customers ask for in the period, apart from their open orders.</param>
    public static StepResult Advance(PlantRules rules, PlantState state, Decisions decisions, double[] demand)
    {
        var stock = new StockMovements(rules, state, decisions);
        var service = new CustomerService(rules, state, decisions, demand);
        var load = new ResourceLoads(rules, state.Period, decisions);
        var next = new PlantState(
            state.Period + 1,
            stock.Closing,
            stock.Ages,
            stock.OpenOrders,
            service.Backlog,
            service.Owed
        );
        var breaches = StartChecks
            .Breaches(rules, state.Period, decisions)
            .Concat(service.Breaches)
            .Concat(stock.Breaches())
            .Concat(load.Breaches());
        return new StepResult(
            next,
            stock,
            service,
            load,
            AccountsOf(rules, decisions, stock, service, load),
            [.. breaches]
        );
    }

    private static Accounts AccountsOf(
        PlantRules rules,
        Decisions decisions,
        StockMovements stock,
        CustomerService service,
        ResourceLoads load
    )
    {
        var network = rules.Network;
        var lost = Total(network.Markets, (market, index) =>
            network.Items[market.Item].ShortageCost * service.Lost[index]
        );
        var backorders = Total(network.Markets, (market, index) =>
            (network.Items[market.Item].BackorderCost ?? 0) * service.Backlog[index]
        );
        var late = Total(rules.Orders, (order, index) => (order.LateCost ?? 0) * service.Late[index]);
        return new Accounts(
            Revenue: Total(network.Markets, (market, index) => network.Items[market.Item].Price * service.Sold[index]),
            ShortageCost: lost + backorders + late,
            UnitCost: Total(network.Operations, (operation, index) => operation.UnitCost * decisions.Starts[index]),
            SetupCost: Total(network.Operations, (operation, index) =>
                decisions.IsSetUp(index) ? operation.SetupCost : 0
            ),
            OvertimeCost: Total(network.Resources, (resource, index) => resource.OvertimeCost * load.Overtime[index]),
            HoldingCost: Total(network.Points, (point, index) =>
                point.CostOfHolding(stock.Closing[index], stock.Outside[index])
            ),
            TargetPenalty: 0
        )
        {
            BackorderCost = backorders,
            LateCost = late,
            WriteOffs = Total(rules.UnitCosts, (cost, index) => cost * stock.Expired[index]),
        };
    }

    private static double Total<T>(IReadOnlyList<T> things, Func<T, int, double> amount)
    {
        var total = 0.0;
        for (var index = 0; index < things.Count; index++)
        {
            total += amount(things[index], index);
        }

        return total;
    }
}

/// <param name="Breaches">The rules that were broken, each as a clause of a sentence.</param>
internal sealed record StepResult(
    PlantState Next,
    StockMovements Stock,
    CustomerService Service,
    ResourceLoads Load,
    Accounts Accounts,
    IReadOnlyList<string> Breaches
);
