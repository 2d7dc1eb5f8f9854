using Planwright.Contracts.Documents;
using Planwright.Contracts.Plant;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results.Pegs;

/// <summary>Goods that leave a stock point: for a need, or into a start whose output has needs of its own.</summary>
internal sealed record Withdrawal(Period Period, double Quantity, Need? Need = null, Supply? Into = null);

/// <summary>A plan's expected movements as single supplies and withdrawals, by stock point.</summary>
internal sealed class PlanFlows
{
    private readonly RunResult result;
    private readonly PlanEvaluation evaluation;
    private readonly IReadOnlyList<ProjectedMovements> movements;
    private readonly List<Supply>[] supplies;
    private readonly List<Withdrawal>[] withdrawals;

    public PlanFlows(
        RunResult result,
        Plan plan,
        PlanEvaluation evaluation,
        IReadOnlyList<ProjectedMovements> movements
    )
    {
        this.result = result;
        this.evaluation = evaluation;
        this.movements = movements;
        supplies = [.. movements.Select(_ => new List<Supply>())];
        withdrawals = [.. movements.Select(_ => new List<Withdrawal>())];
        AddStockAndReceipts();
        AddSales(plan);
        AddStarts();
        AddWhatIsLeft();
    }

    /// <summary>In the order of their arrival.</summary>
    public List<Supply> SuppliesAt(int point) => [.. supplies[point].OrderBy(supply => supply.Arrives)];

    /// <summary>
    /// By period. Within one, customer orders go first, then other sales, then starts, and last what is not needed.
    /// </summary>
    public List<Withdrawal> WithdrawalsAt(int point) => [.. withdrawals[point].OrderBy(each => each.Period)];

    private void AddStockAndReceipts()
    {
        var opening = PlantState.Of(result.Dataset);
        for (var point = 0; point < supplies.Length; point++)
        {
            foreach (var lot in opening.Ages.GetValueOrDefault(point) ?? [new(opening.Stock[point], null)])
            {
                Add(new Supply(SupplyKind.Stock, point, opening.Period, lot.Quantity) { Expires = lot.Expires });
            }
        }

        foreach (var receipt in opening.OpenOrders)
        {
            Add(
                new Supply(SupplyKind.Receipt, receipt.Point, receipt.Period, receipt.Quantity)
                {
                    Order = receipt.Order,
                    Supplier = receipt.Supplier,
                    Expires = receipt.Expires,
                }
            );
        }
    }

    /// <summary>Each work order is a start of its own, and so is what the plan starts beyond them.</summary>
    private void AddStarts()
    {
        var workOrders = result.Dataset.WorkOrders().ToLookup(start => (start.Operation, start.Period));
        foreach (var row in result.ByPeriod(result.Network.Operations.Index()))
        {
            var left = row.Of(evaluation.Production[row.Index].Expected);
            foreach (var order in workOrders[(row.Index, row.Period)])
            {
                var started = Math.Min(left, order.Quantity);
                AddStart(row.Subject, row.Period, started, order.Order);
                left -= started;
            }

            AddStart(row.Subject, row.Period, left, null);
        }
    }

    private void AddStart(Operation operation, Period period, double quantity, string? order)
    {
        if (quantity <= Pegging.Negligible)
        {
            return;
        }

        var outputs = operation
            .OutputsIn(period)
            .Select(output => new Supply(SupplyKind.Start, output.Point, period, output.Quantity * quantity)
            {
                Operation = operation,
                Order = order,
                Supplier = operation.Supplier,
            })
            .ToList();
        outputs.ForEach(Add);
        foreach (var input in operation.InputsIn(period))
        {
            Add(input.Point, new Withdrawal(period, input.Quantity * quantity, Into: outputs[0]));
        }
    }

    private void AddSales(Plan plan)
    {
        var sold = SalesByMarket(plan);
        foreach (var projected in evaluation.Orders)
        {
            AddDeliveries(projected, sold[result.Dataset.Orders[projected.Order].Market]);
        }

        foreach (var (point, byPeriod) in sold.SelectMany(market => market))
        {
            foreach (var (step, period) in result.Periods)
            {
                Add(point, new Withdrawal(period, byPeriod[step], new Need(NeedKind.Forecast, point, period)));
            }
        }
    }

    /// <summary>What each point sold, as the check found it, shared among its markets as the plan has it.</summary>
    private ILookup<int, (int Point, double[] Quantity)> SalesByMarket(Plan plan)
    {
        var planned = plan.Sales.Select(sale =>
            (sale.Market, sale.Point, result.Tree.Summarise(node => sale.Quantity[node]).Expected)
        );
        return (
            from atPoint in planned.GroupBy(sale => sale.Point).Select(sales => sales.ToList())
            from sale in atPoint
            select (
                sale.Market,
                sale.Point,
                Quantity: sale.Expected.Select((quantity, step) => Scaled(atPoint, quantity, step))
            )
        ).ToLookup(sale => sale.Market, sale => (sale.Point, sale.Quantity.ToArray()));

        double Scaled(List<(int Market, int Point, double[] Expected)> atPoint, double quantity, int step) =>
            movements[atPoint[0].Point].Sold.ElementAtOrDefault(step)
            * (atPoint.Sum(sale => sale.Expected[step]) is > 0 and var total ? quantity / total : 1.0 / atPoint.Count);
    }

    /// <param name="sold">What the order's market gets from each point. The order's part is taken out of it.</param>
    private void AddDeliveries(ProjectedOrder projected, IEnumerable<(int Point, double[] Quantity)> sold)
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
                var need = new Need(NeedKind.Order, point, order.Period) { Order = projected.Order };
                Add(point, new Withdrawal(period, part, need));
                quantity[step] -= part;
                delivered -= part;
            }
        }
    }

    /// <summary>A buffer is the safety stock, or the stock that only some scenarios use up if that is more.</summary>
    private void AddWhatIsLeft()
    {
        var last = result.Horizon.Last;
        foreach (var (point, (closing, _, target)) in evaluation.Stock.Index())
        {
            foreach (var (step, expired) in movements[point].Expired.Index())
            {
                var period = result.Tree.Start + step;
                Add(point, new Withdrawal(period, expired, new Need(NeedKind.Excess, point, period)));
            }

            var buffer = Math.Max(target?[^1] ?? 0, closing.Expected[^1] - closing.Low[^1]);
            Add(
                point,
                new Withdrawal(last, Math.Min(buffer, closing.Expected[^1]), new Need(NeedKind.Buffer, point, last))
            );
        }
    }

    private void Add(Supply supply)
    {
        if (supply.Quantity > 0)
        {
            supplies[supply.Point].Add(supply);
        }
    }

    private void Add(int point, Withdrawal withdrawal)
    {
        if (withdrawal.Quantity > 0)
        {
            withdrawals[point].Add(withdrawal);
        }
    }
}
