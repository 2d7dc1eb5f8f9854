using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Gateway.Results.Pegs;

/// <summary>What each stock point sells, split into deliveries to customer orders and sales to the forecast.</summary>
internal sealed class PlanSales(
    RunResult result,
    Plan plan,
    PlanEvaluation evaluation,
    IReadOnlyList<ProjectedMovements> movements
)
{
    private readonly ILookup<int, Sales> ofPoint = plan.Sales.ToLookup(sale => sale.Point);
    private readonly ILookup<int, Sales> ofMarket = plan.Sales.ToLookup(sale => sale.Market);
    private readonly ILookup<int, ProjectedOrder> orders = evaluation.Orders.ToLookup(order =>
        result.Dataset.Orders[order.Order].Market
    );

    /// <summary>The deliveries to orders come first.</summary>
    public IEnumerable<Withdrawal> At(int point) =>
        ofPoint[point]
            .SelectMany(sale => To(sale.Market))
            .Where(withdrawal => withdrawal.Need?.Point == point)
            .OrderBy(withdrawal => withdrawal.Need?.Kind);

    private List<Withdrawal> To(int market)
    {
        var sold = ofMarket[market].Select(sale => (sale.Point, Quantity: Sold(sale))).ToList();
        var withdrawals = orders[market].SelectMany(order => Deliveries(order, sold)).ToList();
        withdrawals.AddRange(
            from outlet in sold
            from time in result.Periods
            select new Withdrawal(
                time.Period,
                outlet.Quantity[time.Index],
                new Need(NeedKind.Forecast, outlet.Point, time.Period)
            )
        );
        return withdrawals;
    }

    /// <summary>What the point sold, as the check found it, shared among its markets as the plan has it.</summary>
    private double[] Sold(Sales sale)
    {
        var own = Expected(sale);
        var all = ofPoint[sale.Point].Select(Expected).ToList();
        return Grid.Row(own.Length, step =>
            movements[sale.Point].Sold.ElementAtOrDefault(step)
            * (all.Sum(each => each[step]) is > 0 and var total ? own[step] / total : 1.0 / all.Count)
        );

        double[] Expected(Sales each) => result.Tree.Summarise(node => each.Quantity[node]).Expected;
    }

    /// <param name="sold">What the order's market gets from each point. The order's part is taken out of it.</param>
    private IEnumerable<Withdrawal> Deliveries(ProjectedOrder projected, List<(int Point, double[] Quantity)> sold)
    {
        var order = result.Dataset.Orders[projected.Order];
        var owed = order.Owed;
        foreach (
            var (step, period) in result.Periods.Where(time => time.Period >= order.Period).TakeWhile(_ => owed > 0)
        )
        {
            var delivered = owed - projected.Waiting.ElementAtOrDefault(step);
            owed -= delivered;
            foreach (var (point, quantity) in sold)
            {
                var part = Math.Clamp(delivered, 0, Math.Max(0, quantity[step]));
                quantity[step] -= part;
                delivered -= part;
                yield return new(
                    period,
                    part,
                    new Need(NeedKind.Order, point, order.Period) { Order = projected.Order }
                );
            }
        }
    }
}
