using Planwright.Contracts.Supply;

namespace Planwright.Solver.Model.Parts;

/// <summary>Demand is sold from the market's stock points in its own period, or it is lost.</summary>
internal sealed class DemandOrLostSales : IModelPart
{
    /// <summary>
    /// Among equals, a sale outweighs the production and stock that it takes, and an early sale a late one.
    /// </summary>
    private const double LossTieBreak = 1e4;

    public void AddTo(PlanModel model)
    {
        foreach (
            var (index, market) in model.Network.Markets.Index().Where(market => model.Tree.HasDemand(market.Index))
        )
        {
            Serve(model, index, market);
        }
    }

    private static void Serve(PlanModel model, int index, Market market)
    {
        var problem = model.Problem;
        var item = model.Network.Items[market.Item];
        var fromPoints = market
            .Points.Select(point =>
                model.OnSight.Define(moment =>
                    model.NewVariable("sell", (market, model.Network.Points[point].Site), moment, most: Demand(moment))
                )
            )
            .ToList();
        model.Sales.AddRange(market.Points.Zip(fromPoints, (point, sold) => (index, point, sold)));

        var sales = model.Sum(fromPoints);
        model.Lost[index] = model.OnSight.Define(moment => Demand(moment) - sales[moment]);
        foreach (var moment in model.OnSight.Moments)
        {
            var lost = model.Lost[index][moment];
            model.Earn(moment, item.Price * sales[moment]);
            model.Pay(moment, item.ShortageCost * lost);
            model.AddToTieBreak(moment, LossTieBreak * (2 - (double)moment.Period / model.Tree.Periods) * lost);
            if (fromPoints.Count > 1)
            {
                model.Require(lost >= 0, "demand", market, moment);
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

        double Demand(DecisionPoint moment) => model.Tree.Nodes[moment.Node].Demand[index];
    }
}
