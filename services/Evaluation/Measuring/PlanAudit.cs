using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;
using static Planwright.Contracts.Tolerances;

namespace Planwright.Evaluation.Measuring;

/// <summary>
/// Holds a plan against every rule of the dataset, and against the solver's claims. It guards against a fault in the
/// model or in an engine.
/// </summary>
internal sealed class PlanAudit(PlanProjection projection, RunOptions options)
{
    public IEnumerable<string> Breaches(Accounts accounts) =>
        projection.Breaches.Concat(options.ServeAll ? OfServingAll() : []).Concat(OfClaims(accounts)).Distinct();

    private IEnumerable<string> OfServingAll() =>
        from node in projection.Tree.Nodes.Index()
        from market in projection.Network.Markets.Index()
        let sold = projection.Sold[market.Index][node.Index]
        let demand = sold + projection.Lost[market.Index][node.Index]
        where Exceeds(demand, sold)
        select $"In {projection.Tree.Start + node.Item.Period}, {sold.Readable()} of "
            + $"{projection.Network.NameOf(market.Item)} is sold against a demand of {demand.Readable()}.";

    private IEnumerable<string> OfClaims(Accounts accounts)
    {
        var plan = projection.Plan;
        var objective = accounts.Objective();
        var moneyMoved = 2 * (accounts.Revenue + Math.Abs(accounts.TerminalValue)) - objective;

        // A plan cut short by the clock may pay for overtime or slack that it does not need, so it can be better than
        // claimed. So may one that evens out its profits, and the cost of moving held targets is not in the books.
        var bound = options is { LimitsRisk: false, MoveCost: null } ? plan.Bound : null;
        if (Exceeds(plan.Objective, objective, moneyMoved) || Exceeds(objective, bound, moneyMoved))
        {
            yield return $"The plan's objective is {objective:G10}, but the solver claims {plan.Objective:G10}, "
                + $"with a bound of {plan.Bound:G10}.";
        }
    }
}
