using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// The adaptive plan meets a stated service level in each period that it can reach:
/// shortage ≤ (1 − level) × demand + missed. A miss is penalised by more than any stock costs, so where the level
/// cannot be met the plan comes as near as it can.
/// </summary>
internal sealed class ServiceLevels : IModelPart
{
    /// <summary>High in the curve, one sale more takes up to this many units of stock.</summary>
    private const double UnitsPerSale = 200;

    public void AddTo(PlanModel model)
    {
        var risk = model.Problem.DemandRisk;
        if (!risk.MeetsServiceLevels)
        {
            return;
        }

        var network = model.Network;
        var dearest = TargetPricing.DearestCosts(model.Problem);
        var orders = model.Deliveries.ToLookup(queue => queue.Queue.Market);
        var owed = model.Problem.Orders.ToLookup(
            order => (order.Market, order.Period - model.Tree.Start),
            order => order.Owed
        );
        var reached = risk
            .Shelves.SelectMany(each => each.Shelf.Markets, (each, user) => (user.Market, each.Shelf.Delay))
            .ToLookup(each => each.Market, each => each.Delay);
        foreach (var (index, unserved) in model.Unserved)
        {
            if (network.StatedServiceLevel(index) is not { } level)
            {
                continue;
            }

            var market = network.Markets[index];
            var holding = market.Points.Max(point => network.Points[point].HoldingCost);
            var penalty =
                1
                + UnitsPerSale * holding
                + 10 * market.Points.Max(point => dearest[point])
                + network.ValueOfSale(market.Item);
            foreach (var moment in unserved.Moments.Skip(reached[index].DefaultIfEmpty().Min()))
            {
                var demand = model.Tree.Nodes[moment.Node].Demand[index] + owed[(index, moment.Period)].Sum();
                if (demand > 0)
                {
                    var shortage = unserved[moment] + orders[index].Total(queue => queue.Waiting[moment]);
                    var missed = model.NewVariable("below_service_level", market, moment);
                    model.Require(shortage <= (1 - level) * demand + missed, "service_level", market, moment);
                    model.Steer(moment, penalty * missed);
                }
            }
        }
    }
}
