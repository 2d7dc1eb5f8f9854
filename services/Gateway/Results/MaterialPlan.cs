using Planwright.Contracts;
using Planwright.Contracts.Documents;

namespace Planwright.Gateway.Results;

/// <summary>Each stock point's expected balance, period by period, as the audit stepped through the plan.</summary>
internal sealed class MaterialPlan
{
    private const double Negligible = 1e-6;

    private readonly RunResult result;
    private readonly PlanEvaluation evaluation;
    private readonly IReadOnlyList<ProjectedMovements> movements;

    /// <summary>Demand that several points may serve is shown at the first, so that it is counted once.</summary>
    private readonly ILookup<int, ProjectedService> serviceAt;

    private MaterialPlan(RunResult result, PlanEvaluation evaluation, IReadOnlyList<ProjectedMovements> movements)
    {
        this.result = result;
        this.evaluation = evaluation;
        this.movements = movements;
        serviceAt = result
            .Network.Markets.Zip(evaluation.Service)
            .Where(market => market.First.Points.Count > 0)
            .ToLookup(market => market.First.Points[0], market => market.Second);
    }

    public IEnumerable<int> Points => Enumerable.Range(0, movements.Count);

    /// <returns>Null if the run made no plan, or was stored before movements were kept.</returns>
    public static MaterialPlan? Of(RunResult result) =>
        result.Evaluation is { Movements: { } movements } evaluation ? new(result, evaluation, movements) : null;

    public double Expired(int point) => movements[point].Expired.Sum();

    public ResultTable Table(params IEnumerable<int> points)
    {
        var network = result.Network;
        var table = ResultTable
            .Of("material_plan", points.SelectMany(RowsOf))
            .Label("period", row => row.Period)
            .Place(network, row => network.Points[row.Index]);
        return WithBalance(table)
            .Number("cover", Cover)
            .Prose("description", row => network.Items[network.Points[row.Index].Item].Description)
            .Label("unit", row => network.Items[network.Points[row.Index].Item].Unit)
            .Build();
    }

    /// <summary>One point's balance, between the demand that it comes from and the starts that it leads to.</summary>
    public ResultTable Record(int point)
    {
        var network = result.Network;
        var markets = result
            .Markets.Where(each => each.Market.Points is [var first, ..] && first == point)
            .Select(each => each.Index)
            .ToList();
        var ordered = result
            .Dataset.Orders.Where(order => markets.Contains(order.Market))
            .ToLookup(order => Math.Max(0, order.Period - result.Tree.Start), order => order.Owed);
        var starts = network.Operations.Zip(evaluation.Production).Where(each => each.First.Output == point).ToList();
        var table = ResultTable
            .Of("material_plan", RowsOf(point))
            .Label("period", row => row.Period)
            .Number("forecast", row => markets.Sum(market => row.Of(result.Uncertainty.Forecast[market])))
            .Number("sold_so_far", row =>
                result
                    .Dataset.SalesToDate.Where(sold => sold.Period == row.Period && markets.Contains(sold.Market))
                    .Sum(sold => sold.Quantity)
            )
            .Number("customer_orders", row => ordered[row.Step].Sum())
            .Number("demand", row => serviceAt[point].Sum(market => row.Of(market.Demand)));
        return WithBalance(table)
            .Number("buffer", row => row.Of(evaluation.Stock[point].Target))
            .Number("cover", row => Cover(row) is { } cover ? Math.Round(cover, 1) : null)
            .Number("lost_sales", row => serviceAt[point].Sum(market => row.Of(market.Lost)))
            .Number("starts", row => starts.Sum(each => row.Of(each.Second.Expected)))
            .Build();
    }

    private ResultTableBuilder<PeriodRow<Balance>> WithBalance(ResultTableBuilder<PeriodRow<Balance>> table) =>
        table
            .Number("opening", row => row.Step == 0 ? row.Subject.Moved.Opening : row.Subject.Closing[row.Step - 1])
            .Number("receipts", row => row.Of(row.Subject.Moved.Receipts))
            .Number("planned", row => row.Of(row.Subject.Moved.Planned))
            .Number("used", row => row.Of(row.Subject.Moved.Used))
            .Number("sold", row => row.Of(row.Subject.Moved.Sold))
            .Number("expired", row => row.Of(row.Subject.Moved.Expired))
            .Number("closing", row => row.Of(row.Subject.Closing))
            .Number("backlog", row => serviceAt[row.Index].Sum(market => row.Of(market.Backlog)));

    private IEnumerable<PeriodRow<Balance>> RowsOf(int point)
    {
        var moved = movements[point];
        var need = Grid.Row(result.Tree.Periods, step =>
        {
            var unmet = serviceAt[point].Sum(market => market.Demand[step] - market.Sales[step]);
            return Math.Max(0, moved.Used.ElementAtOrDefault(step) + moved.Sold.ElementAtOrDefault(step) + unmet);
        });
        return result.ByPeriod([(point, new Balance(moved, evaluation.Stock[point].Closing.Expected, need))]);
    }

    /// <summary>
    /// Closing stock is the oldest, so it is the first to be used and the first to expire. Beyond the horizon, need is
    /// taken to go on at its mean. Null if the stock is never needed.
    /// </summary>
    private double? Cover(PeriodRow<Balance> row)
    {
        var (moved, closing, need) = row.Subject;
        var left = closing[row.Step];
        var periods = 0.0;
        for (var step = row.Step + 1; step < need.Length && left > Negligible; step++)
        {
            periods += need[step] > left ? left / need[step] : 1;
            left -= need[step] + moved.Expired.ElementAtOrDefault(step);
        }

        if (left <= Negligible)
        {
            return periods;
        }

        var shelfLife = result.Network.Items[result.Network.Points[row.Index].Item].ShelfLife;
        var longest = Math.Max(periods, shelfLife - 1 ?? double.PositiveInfinity);
        return need.Average() is > Negligible and var mean ? Math.Min(longest, periods + left / mean) : null;
    }

    /// <param name="Need">What operations use and customers ask for, whether it is there or not.</param>
    private sealed record Balance(ProjectedMovements Moved, double[] Closing, double[] Need);
}
