using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Solver.Model;

/// <summary>
/// Some stock points together with all that has been made from their goods, in one scenario (Clark and Scarf 1960).
/// By period, in every plan: stock before − backlog before + lots + relief ≥ need + stock − backlog. Stock, backlog
/// and relief are never negative. Whatever else takes goods away is left out, which keeps that true.
/// </summary>
/// <param name="Need">Demand less receipts; in the first period, less stock on hand too.</param>
/// <param name="Relief">What meets a need apart from the points' own lots: lost sales, and other supplies.</param>
/// <param name="Size">How many stock points it sums, each as often as a path leads to it.</param>
internal sealed record Echelon(double[] Need, Linear[] Stock, Linear[] Backlog, Linear[] Relief, int Size)
{
    /// <summary>Beyond this size, a row over an echelon slows a program by more than it tightens it.</summary>
    private const int LargestSize = 40;

    /// <summary>Of every point, and of the points of each market that has several.</summary>
    public static IEnumerable<(IReadOnlyList<int> Points, Echelon Echelon)> All(PlanModel model, Scenario scenario)
    {
        var builder = new Builder(model, scenario.Nodes);
        foreach (var point in model.Problem.Graph.SuppliersFirst.Reverse())
        {
            yield return ([point], builder.Known[point] = builder.Of([point]));
        }

        foreach (var market in model.Network.Markets.Where(market => market.Points.Count > 1))
        {
            yield return (market.Points, builder.Of(market.Points));
        }
    }

    private sealed class Builder(PlanModel model, int[] nodes)
    {
        private readonly StockFlows flows = new(model);
        private readonly ILookup<int, Parts.QueueDeliveries> queues = model.Deliveries.ToLookup(each =>
            each.Queue.Market
        );
        private readonly ILookup<(int Market, int Period), double> due = model.Problem.Orders.ToLookup(
            order => (order.Market, Math.Max(0, order.Period - model.Tree.Start)),
            order => order.Owed
        );

        public Dictionary<int, Echelon> Known { get; } = [];

        public Echelon Of(IReadOnlyList<int> points)
        {
            var graph = model.Problem.Graph;
            var echelon = new Echelon(
                Grid.Row(nodes.Length, period => -points.Sum(point => model.Problem.Schedule.Receipts[point][period])),
                Array.ConvertAll(nodes, node => points.Total(point => model.Stock[point][node])),
                Array.ConvertAll(nodes, _ => Linear.Zero),
                Grid.Row(nodes.Length, period => points.Total(point => flows.ByProducts(point, MomentOf(period)))),
                points.Count
            );
            echelon.Need[0] -= points.Sum(point => model.Network.Points[point].OnHand);
            foreach (var market in points.SelectMany(point => graph.Markets[point]).Distinct())
            {
                if (model.Unserved.ContainsKey(market) && model.Network.Markets[market].Points.All(points.Contains))
                {
                    AddMarket(echelon, market);
                }
            }

            var uses = points
                .SelectMany(point => graph.Uses[point])
                .Where(use => (use.Line.ValidFrom ?? use.Line.ValidTo) is null)
                .GroupBy(use => model.Network.Operations[use.Operation].Output)
                .Where(into => !points.Contains(into.Key) && Known.ContainsKey(into.Key));
            foreach (var into in uses.OrderByDescending(into => into.First().Quantity * Known[into.Key].Need.Sum()))
            {
                if (echelon.Size + Known[into.Key].Size <= LargestSize)
                {
                    AddDownstream(echelon, into.Key, [.. into]);
                    echelon = echelon with { Size = echelon.Size + Known[into.Key].Size };
                }
            }

            return echelon;
        }

        private DecisionPoint MomentOf(int period) => model.OnSight.Moments[model.OnSight.MomentOf(nodes[period])];

        private void AddMarket(Echelon echelon, int market)
        {
            var canWait = model.Network.Items[model.Network.Markets[market].Item].BackorderCost is not null;
            foreach (var (period, node) in nodes.Index())
            {
                var demand =
                    model.Tree.Nodes[node].Demand[market] + (period == 0 ? model.Problem.Opening.Backlog[market] : 0);
                echelon.Need[period] += demand + due[(market, period)].Sum();
                echelon.Backlog[period] += queues[market].Total(queue => queue.Waiting[node]);
                if (canWait)
                {
                    echelon.Backlog[period] += model.Unserved[market][node];
                }
                else if (!model.Problem.Options.ServeAll)
                {
                    echelon.Relief[period] += model.Unserved[market][node];
                }
            }
        }

        /// <summary>
        /// The point's own echelon counts a lead time earlier. All that it needs before anything can arrive falls to
        /// the first period.
        /// </summary>
        private void AddDownstream(Echelon echelon, int point, List<WhereUsed> uses)
        {
            var operations = model.Network.Operations;
            var lead = operations[uses[0].Operation].LeadPeriods;
            uses = uses.FindAll(use => operations[use.Operation].LeadPeriods == lead);
            var ratio = uses.Min(use => use.Quantity / operations[use.Operation].Yield);
            var others = model.Problem.Graph.Sources[point].Except(uses.Select(use => use.Operation)).ToList();
            var downstream = Known[point];
            for (var there = 0; there < nodes.Length && lead < nodes.Length; there++)
            {
                var here = Math.Max(0, there - lead);
                echelon.Need[here] += ratio * downstream.Need[there];
                echelon.Relief[here] += ratio * (downstream.Relief[there] + flows.Made(others, MomentOf(there)));
                if (there >= lead)
                {
                    echelon.Stock[here] += ratio * downstream.Stock[there];
                    echelon.Backlog[here] += ratio * downstream.Backlog[there];
                }
            }

            // What waits downstream at the horizon is never made up for.
            for (var here = nodes.Length - lead; here < nodes.Length && lead < nodes.Length; here++)
            {
                echelon.Backlog[here] += ratio * downstream.Backlog[^1];
            }
        }
    }
}
