using Planwright.Contracts.Plant;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using ByExpiry = System.Collections.Generic.SortedDictionary<int, Planwright.Optimisation.Linear>;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Perishable stock is balanced by the period in which it expires, and what is left then is written off. Shipped goods
/// keep their age. Here stock may be issued in any order; <see cref="FirstExpiredFirstOut"/> narrows that.
/// </summary>
internal sealed class ShelfLife : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var flows = new StockFlows(model);
        var receipts = model.Problem.Opening.OpenOrders.ToLookup(receipt => (receipt.Point, receipt.Period));
        foreach (var points in model.Problem.Perishables.Points.GroupBy(point => model.Network.Points[point].Item))
        {
            new ItemAges(model, flows, receipts, [.. points]).Balance();
        }
    }

    /// <summary>The stock points of one item, which shipments tie together.</summary>
    private sealed class ItemAges(
        PlanModel model,
        StockFlows flows,
        ILookup<(int, Period), Receipt> receipts,
        List<int> points
    )
    {
        private readonly Perishables perishables = model.Problem.Perishables;
        private readonly FlowGraph graph = model.Problem.Graph;
        private readonly Timing timing = model.LatestOf(points.SelectMany(flows.Touching));
        private readonly List<Shipment> immediate =
        [
            .. model.Problem.Perishables.Immediate.Where(each => points.Contains(each.Origin.Point)),
        ];
        private readonly List<Shipment> timed =
        [
            .. model.Problem.Perishables.Timed.Where(each => points.Contains(each.Origin.Point)),
        ];
        private readonly Dictionary<(int Point, int Moment), ByExpiry> closing = [];
        private readonly Dictionary<(int Operation, int Moment), ByExpiry> shipped = [];
        private readonly Dictionary<(int Point, DecisionPoint Moment), Linear> expired = [];

        public void Balance()
        {
            foreach (var moment in timing.Moments)
            {
                var stock = points.ToDictionary(point => point, point => Available(point, moment));
                foreach (var shipment in immediate)
                {
                    Add(
                        stock[shipment.Operation.Output],
                        Ship(shipment, stock[shipment.Origin.Point], moment),
                        shipment.Share
                    );
                }

                foreach (var point in points)
                {
                    var uses = graph
                        .Uses[point]
                        .Where(use =>
                            !ReferenceEquals(perishables.Shipments.GetValueOrDefault(use.Operation)?.Origin, use.Line)
                        );
                    Issue(
                        point,
                        model.Network.Points[point],
                        stock[point],
                        flows.Used(uses, moment) + flows.Sold(point, moment),
                        moment.Period,
                        moment
                    );
                }

                foreach (var shipment in timed)
                {
                    shipped[(shipment.Index, timing.MomentOf(moment.Node))] = Ship(
                        shipment,
                        stock[shipment.Origin.Point],
                        moment
                    );
                }

                points.ForEach(point => Close(point, stock[point], moment));
            }

            points.ForEach(point => model.Expired[point] = timing.Define(moment => expired[(point, moment)]));
        }

        private static void Add(ByExpiry stock, ByExpiry more, double share = 1)
        {
            foreach (var (expiry, quantity) in more)
            {
                Add(stock, expiry, share * quantity);
            }
        }

        private static void Add(ByExpiry stock, int expiry, Linear quantity) =>
            stock[expiry] = stock.GetValueOrDefault(expiry, Linear.Zero) + quantity;

        /// <summary>
        /// Counted from the horizon's start. All that outlasts the horizon and its last shipment is alike.
        /// </summary>
        private int ExpiryOf(Period? expires)
        {
            var keeps =
                model.Tree.Periods + timed.Select(shipment => shipment.Operation.LeadPeriods).DefaultIfEmpty().Max();
            return Math.Clamp(expires - model.Tree.Start ?? keeps, -1, keeps);
        }

        private ByExpiry Available(int point, DecisionPoint moment)
        {
            var now = model.Tree.Start + moment.Period;
            var fresh = model.Network.ExpiryOf(point, now);
            var parent = model.Tree.Nodes[moment.Node].Parent;
            var stock = parent is { } before ? new ByExpiry(closing[(point, timing.MomentOf(before))]) : [];
            foreach (var lot in parent is null ? model.Problem.Opening.Ages[point] : [])
            {
                Add(stock, ExpiryOf(lot.Expires), lot.Quantity);
            }

            foreach (var receipt in receipts[(point, now)])
            {
                Add(stock, ExpiryOf(receipt.Expires ?? fresh), receipt.Quantity);
            }

            var makers = graph.Sources[point].Where(source => !perishables.Shipments.ContainsKey(source)).ToList();
            if (makers.Count > 0 || graph.ByProductOf[point].Any())
            {
                Add(stock, ExpiryOf(fresh), flows.Made(makers, moment) + flows.ByProducts(point, moment));
            }

            foreach (var shipment in timed.Where(shipment => shipment.Operation.Output == point))
            {
                if (model.Tree.Ancestor(moment.Node, shipment.Operation.LeadPeriods) is { } sent)
                {
                    Add(stock, shipped[(shipment.Index, timing.MomentOf(sent))], shipment.Share);
                }
            }

            return stock;
        }

        private ByExpiry Ship(Shipment shipment, ByExpiry stock, DecisionPoint moment)
        {
            var quantity = shipment.Origin.Quantity * model.Starts[shipment.Index][moment];
            var arrival = moment.Period + shipment.Operation.LeadPeriods;
            var taken = Issue(shipment.Origin.Point, shipment.Operation, stock, quantity, arrival, moment);

            // More may arrive at the origin in this period, but too late for this shipment.
            foreach (var expiry in taken.Keys.Where(_ => arrival == moment.Period))
            {
                model.Require(stock[expiry] >= 0, "ships_what_is_there", (shipment.Operation, expiry), moment);
            }

            return taken;
        }

        /// <summary>Takes a quantity out of the stock that is still good in a period.</summary>
        private ByExpiry Issue(
            int point,
            object user,
            ByExpiry stock,
            Linear quantity,
            int goodIn,
            DecisionPoint moment
        )
        {
            var good = stock.Keys.Where(expiry => expiry >= goodIn).ToList();
            if (good is [var only])
            {
                stock[only] -= quantity;
                return new ByExpiry { [only] = quantity };
            }

            var ages = good.ConvertAll(expiry => new IssuedAge(
                model.NewVariable("issue", (user, expiry), moment),
                stock[expiry]
            ));
            model.Require(ages.Total(age => age.Taken) == quantity, "issue", user, moment);
            var taken = new ByExpiry();
            foreach (var (expiry, age) in good.Zip(ages))
            {
                stock[expiry] = age.Left;
                taken[expiry] = age.Taken;
            }

            if (ages.Count > 0)
            {
                model.AgeMovements.Add(new StockIssue(point, user, moment, quantity, ages));
            }

            return taken;
        }

        private void Close(int point, ByExpiry stock, DecisionPoint moment)
        {
            var kept = new ByExpiry();
            var writtenOff = Linear.Zero;
            foreach (var (expiry, quantity) in stock)
            {
                var subject = (model.Network.Points[point], expiry);
                var left = model.NewVariable(expiry > moment.Period ? "stock_by_expiry" : "expired", subject, moment);
                model.Require(left == quantity, "balance_by_expiry", subject, moment);
                model.AgeMovements.Add(new AgeBalance(left, quantity));
                if (expiry > moment.Period)
                {
                    kept[expiry] = left;
                }
                else
                {
                    writtenOff += left;
                }
            }

            closing[(point, timing.MomentOf(moment.Node))] = kept;
            expired[(point, moment)] = writtenOff;
        }
    }
}
