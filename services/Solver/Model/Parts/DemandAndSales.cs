using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Demand is sold from its market's stock points. What is not sold in its own period is lost, or waits if its item has
/// a backorder cost: waiting = waiting before + demand − sales. What still waits at the horizon is lost there.
/// </summary>
internal sealed class DemandAndSales : IModelPart
{
    /// <summary>
    /// Among equals, a sale outweighs the production and stock that it takes, and an early sale a late one.
    /// </summary>
    public const double LossTieBreak = 1e4;

    public void AddTo(PlanModel model)
    {
        var orders = model.Deliveries.ToLookup(queue => queue.Queue.Market);
        foreach (var (index, market) in model.Network.Markets.Index())
        {
            if (model.Tree.HasDemand(index) || orders.Contains(index) || model.Problem.Opening.Backlog[index] > 0)
            {
                Serve(model, index, market, [.. orders[index]]);
            }
        }
    }

    private static void Serve(PlanModel model, int index, Market market, List<QueueDeliveries> orders)
    {
        var problem = model.Problem;
        var item = model.Network.Items[market.Item];
        var canWait = item.BackorderCost is not null || orders.Count > 0;
        var fromPoints = market.Points.Select(point => model.OnSight.Define(moment => NewSale(point, moment))).ToList();
        model.Sales.AddRange(market.Points.Zip(fromPoints, (point, sold) => (index, point, sold)));

        var sales = model.Sum(fromPoints);
        var withoutOrder = model.OnSight.Define(moment =>
            sales[moment] - orders.Total(queue => queue.Delivered[moment])
        );
        var unmet = model.OnSight.Define(moment => Demand(moment) - withoutOrder[moment]);
        var backlog = item.BackorderCost is { } cost ? Backlog(model, market, unmet, cost) : null;
        model.Unserved[index] = backlog ?? unmet;
        model.Lost[index] = model.OnSight.Define(Lost);
        foreach (var moment in model.OnSight.Moments)
        {
            var lost = model.Lost[index][moment];
            model.Earn(moment, item.Price * sales[moment]);
            model.Pay(moment, item.ShortageCost * lost);
            model.AddToTieBreak(moment, LossTieBreak * (2 - (double)moment.Period / model.Tree.Periods) * lost);
            if (backlog is null && (canWait || fromPoints.Count > 1))
            {
                model.Require(unmet[moment] >= 0, "demand", market, moment);
            }

            if (orders.Count > 0)
            {
                model.Require(withoutOrder[moment] >= 0, "sales_cover_deliveries", market, moment);
            }

            if (problem.Options.ServeAll)
            {
                model.Require(lost <= 0, LimitKind.ServeAll, index, moment);
            }

            if (problem.SalesFloor is { } floor)
            {
                model.Require(sales[moment] >= floor[index][moment.Node], "least_sales", market, moment);
            }
        }

        double Demand(DecisionPoint moment) =>
            model.Tree.Nodes[moment.Node].Demand[index] + (moment.Period == 0 ? problem.Opening.Backlog[index] : 0);

        Variable NewSale(int point, DecisionPoint moment) =>
            model.NewVariable(
                "sell",
                (market, model.Network.Points[point].Site),
                moment,
                most: canWait ? double.PositiveInfinity : Demand(moment)
            );

        Linear Lost(DecisionPoint moment)
        {
            if (moment.Period < model.Tree.Periods - 1)
            {
                return backlog is null ? unmet[moment] : Linear.Zero;
            }

            return (backlog ?? unmet)[moment] + orders.Total(queue => queue.Waiting[moment]);
        }
    }

    private static Quantity Backlog(PlanModel model, Market market, Quantity unmet, double cost)
    {
        var backlog = model.OnSight.Define(moment => model.NewVariable("backlog", market, moment));
        foreach (var moment in backlog.Moments)
        {
            model.Require(backlog[moment] == model.Before(backlog, moment) + unmet[moment], "backlog", market, moment);
            model.Pay(moment, cost * backlog[moment]);
            model.AddToTieBreak(moment, LossTieBreak * backlog[moment]);
        }

        return backlog;
    }
}
