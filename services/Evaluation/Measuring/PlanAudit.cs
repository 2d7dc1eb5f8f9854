using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Evaluation.Measuring.Tolerances;

namespace Planwright.Evaluation.Measuring;

/// <summary>
/// Holds a replayed plan against every rule of the dataset. It guards against a fault in the model or in an engine.
/// </summary>
internal sealed class PlanAudit(PlanProjection projection, RunOptions options)
{
    private readonly Network network = projection.Network;
    private readonly ScenarioTree tree = projection.Tree;

    public IEnumerable<string> Breaches(Accounts accounts) =>
        tree
            .Nodes.Index()
            .SelectMany(
                node =>
                    OfStarts(node.Index)
                        .Concat(OfSales(node.Index))
                        .Concat(OfStock(node.Index))
                        .Concat(OfLoad(node.Index)),
                (node, breach) => $"In {tree.Start + node.Item.Period}, {breach}."
            )
            .Concat(OfClaims(accounts))
            .Distinct();

    private IEnumerable<string> OfStarts(int node)
    {
        foreach (var (index, operation) in network.Operations.Index())
        {
            var run = projection.Plan.Starts[index][node];
            var target = projection.Plan.OutputTargets.GetValueOrDefault(index)?[node];
            var start = target ?? run;
            var breach = start switch
            {
                _ when Exceeds(operation.MinQuantity, start) || Exceeds(0, run) => "is below its min_quantity",
                _ when Exceeds(Math.Max(start, run), operation.MaxQuantity) => "is above its max_quantity",
                _ when Differs(start, projection.Schedule.Firm[index][tree.Nodes[node].Period]) =>
                    "is not its firm quantity",
                _ when options.WholeUnits && target is null && Differs(start, Math.Round(start)) =>
                    "is not a whole number",
                _ => null,
            };
            if (breach is not null)
            {
                yield return $"the start of {start.Readable()} of {operation.Name.Quoted()} {breach}";
            }
        }
    }

    private IEnumerable<string> OfSales(int node)
    {
        foreach (var sale in projection.Plan.Sales)
        {
            if (Exceeds(0, sale.Quantity[node]) || !network.Markets[sale.Market].Points.Contains(sale.Point))
            {
                yield return $"{network.NameOf(network.Points[sale.Point])} makes a sale that it cannot";
            }
        }

        foreach (var (index, market) in network.Markets.Index())
        {
            var sold = projection.Sold[index][node];
            var demand = tree.Nodes[node].Demand[index];
            if (Exceeds(sold, demand) || (options.ServeAll && Exceeds(demand, sold)))
            {
                yield return $"{sold.Readable()} of {network.NameOf(market)} is sold against a demand "
                    + $"of {demand.Readable()}";
            }
        }
    }

    private IEnumerable<string> OfStock(int node)
    {
        foreach (var (index, point) in network.Points.Index())
        {
            var stock = projection.Stock[index][node];
            var scale = projection.Turnover[index];
            if (Exceeds(0, stock, scale) || Exceeds(stock, point.MaxStock, scale))
            {
                var breach = stock < 0 ? "below 0" : "above its max_stock";
                yield return $"the stock of {network.NameOf(point)} is {stock.Readable()}, {breach}";
            }
        }

        foreach (var site in network.Sites.Where(site => site.StorageCapacity is not null))
        {
            var points = network.PointsAt(site);
            var inside = points.Sum(point => projection.Stock[point][node] - projection.Outside[point][node]);
            if (Exceeds(inside, site.StorageCapacity, points.Sum(point => projection.Turnover[point])))
            {
                yield return $"site {site.Name.Quoted()} holds {inside.Readable()}, above its storage_capacity";
            }
        }
    }

    private IEnumerable<string> OfLoad(int node)
    {
        var period = tree.Nodes[node].Period;
        foreach (var (index, resource) in network.Resources.Index())
        {
            var capacity = projection.Schedule.MostLoad(index, period);
            if (Exceeds(projection.Load[index][node], capacity))
            {
                yield return $"the load of {projection.Load[index][node].Readable()} on {resource.Name.Quoted()} "
                    + $"is above its capacity";
            }
        }
    }

    private IEnumerable<string> OfClaims(Accounts accounts)
    {
        var plan = projection.Plan;
        var objective = accounts.Objective();
        var moneyMoved = 2 * (accounts.Revenue + Math.Abs(accounts.TerminalValue)) - objective;

        // A plan cut short by the clock may pay for overtime or slack that it does not need, so it can be better than
        // claimed. So may one that evens out its profits, and the cost of moving held targets is not in the books.
        var bound = options is { RiskLimit: null, MoveCost: null } ? plan.Bound : null;
        if (Exceeds(plan.Objective, objective, moneyMoved) || Exceeds(objective, bound, moneyMoved))
        {
            yield return $"The plan's objective is {objective:G10}, but the solver claims {plan.Objective:G10}, "
                + $"with a bound of {plan.Bound:G10}.";
        }
    }
}
