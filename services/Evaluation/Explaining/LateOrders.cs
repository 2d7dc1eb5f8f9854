using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;
using static Planwright.Evaluation.Explaining.PlanFacts;

namespace Planwright.Evaluation.Explaining;

/// <summary>Which customer orders will be late, and why.</summary>
internal sealed class LateOrders(PlanFacts facts, Shortages shortages)
{
    private readonly Dictionary<(int Market, int First, int Last), string> causes = [];

    /// <summary>The state of every order, with a cause for each that is late.</summary>
    public List<ProjectedOrder> WithCauses() =>
        [
            .. facts.Evaluation.Orders.Select(order =>
                order.LateQuantity > Negligible ? order with { Cause = CauseOf(order) } : order
            ),
        ];

    public IEnumerable<Explanation> Explain() => WithCauses().Where(order => order.Cause is not null).Select(Explain);

    private string CauseOf(ProjectedOrder projected)
    {
        var market = facts.Dataset.Orders[projected.Order].Market;
        var periods = facts.Periods(period => projected.Waiting.ElementAtOrDefault(period) > Negligible);
        var key = (market, periods[0], periods[^1]);
        if (!causes.TryGetValue(key, out var cause))
        {
            cause = shortages.CausesIn(market, periods).Select(found => found.Text).Listed(most: 3);
            causes[key] = cause;
        }

        return cause;
    }

    private Explanation Explain(ProjectedOrder projected)
    {
        var network = facts.Network;
        var order = facts.Dataset.Orders[projected.Order];
        var market = network.Markets[order.Market];
        var which = order.Order is { } name ? $"Order {name.Quoted()}" : "An order";
        var outcome = projected.CompleteIn is { } period
            ? $"is complete only in {facts.Tree.Start + period}"
            : "is not complete within the horizon";
        return new(
            ExplanationKind.Shortage,
            network.Items[market.Item].Name,
            projected.LateQuantity * network.ValueOfSale(market.Item),
            $"{which} for {order.Owed.Readable()} of {network.NameOf(market)}, due in {order.Period}, "
                + $"is {projected.LateQuantity.Readable()} short then and {outcome}: {projected.Cause}."
        )
        {
            Topic = ExplanationTopics.LateOrder,
        };
    }
}
