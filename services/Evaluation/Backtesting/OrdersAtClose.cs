using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Evaluation.Backtesting;

/// <summary>What work orders and releases say of a period's starts, against what its plan said.</summary>
internal sealed class OrdersAtClose
{
    private readonly Dataset dataset;
    private readonly Period now;
    private readonly List<FirmStart> open;
    private readonly ILookup<int, FirmStart> ordered;
    private readonly ILookup<int, FirmStart> reported;
    private readonly ILookup<int, FirmStart> inPlan;
    private readonly ILookup<int, FirmStart> beforePlan;
    private readonly HashSet<string> released;

    /// <param name="planned">The version that the plan was made on.</param>
    public OrdersAtClose(Dataset dataset, Dataset planned)
    {
        this.dataset = dataset;
        now = dataset.Settings.CurrentPeriod;
        var book = dataset.Book();
        open = [.. dataset.WorkOrdersAtClose().Select(row => row with { Period = now })];
        ordered = OfPeriod([.. open, .. book.Started, .. book.Finished]);
        reported = OfPeriod(book.Started);
        inPlan = OfPeriod(planned.WorkOrders());
        beforePlan = OfPeriod([.. planned.Book().Started, .. planned.Book().Finished]);
        released =
        [
            .. book
                .Released.Where(order => order.ReleasedIn == now || order.Period == now)
                .Select(order => order.Operation),
        ];
    }

    /// <summary>The dataset with the work orders that the period carried out, and no others.</summary>
    public Dataset Books =>
        dataset with
        {
            Firm = [.. dataset.Firm.Where(row => row.Order is null), .. ordered.SelectMany(rows => rows)],
        };

    /// <summary>
    /// The operation's work orders, and what the plan proposed beyond them. Where a planner has released orders, a
    /// proposal that was not released was not placed. Null if there are no orders to go by.
    /// </summary>
    public double? StartOf(int operation, double plannedStart)
    {
        var isReleased = released.Contains(dataset.Network.Operations[operation].Name);
        if (!isReleased && !ordered.Contains(operation) && !inPlan.Contains(operation))
        {
            return null;
        }

        var proposed = plannedStart - Total(inPlan, operation);
        var sincePlan = Math.Max(0, Ordered(operation) - Total(inPlan, operation) - Total(beforePlan, operation));
        return Ordered(operation) + (isReleased ? 0 : Math.Max(0, proposed - sincePlan));
    }

    public double Ordered(int operation) => Total(ordered, operation);

    /// <summary>
    /// The network in which a start delivers only the part that the ERP has not listed as a receipt. Its costs, inputs
    /// and loads stay whole.
    /// </summary>
    public Network WithoutReportedOutput(IReadOnlyList<double?> starts)
    {
        var network = dataset.Network;
        return network with { Operations = [.. network.Operations.Select(Unreported)] };

        Operation Unreported(Operation operation, int index) =>
            reported.Contains(index) && starts[index] is > 0 and var start
                ? operation with
                {
                    Yield = operation.Yield * Math.Max(0, 1 - Total(reported, index) / start),
                }
                : operation;
    }

    /// <summary>Gives the output of each work order that order's number.</summary>
    /// <param name="placed">What the period's starts deliver later.</param>
    public List<Receipt> Named(IEnumerable<Receipt> placed)
    {
        var outputs = open.Select(dataset.Network.OutputOf)
            .GroupBy(row => (row.Point, row.Period))
            .ToDictionary(rows => rows.Key, rows => new Stack<Receipt>(rows.Reverse()));
        var named = new List<Receipt>();
        foreach (var receipt in placed)
        {
            var left = receipt.Quantity;
            var orders = outputs.GetValueOrDefault((receipt.Point, receipt.Period));
            while (left > Solution.Dust && orders is not null && orders.TryPop(out var order))
            {
                var part = Math.Min(left, order.Quantity);
                named.Add(order with { Quantity = part, Expires = receipt.Expires });
                left -= part;
                if (order.Quantity - part > Solution.Dust)
                {
                    orders.Push(order with { Quantity = order.Quantity - part });
                }
            }

            named.Add(receipt with { Quantity = left });
        }

        return named.FindAll(receipt => receipt.Quantity > Solution.Dust);
    }

    private static double Total(ILookup<int, FirmStart> rows, int operation) =>
        rows[operation].Sum(row => row.Quantity);

    private ILookup<int, FirmStart> OfPeriod(IEnumerable<FirmStart> rows) =>
        rows.Where(row => row.Period == now).ToLookup(row => row.Operation);
}
