using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Plant;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>
/// Finds when each open order is first needed, as an MRP does: stock goes first, then the orders by their date, and the
/// plan's own starts last. Under uncertain demand an order is expedited for the mean, but is deferred or cancelled only
/// if the scenario with the least stock can do without it too.
/// </summary>
internal sealed class Rescheduling
{
    private readonly RunResult result;
    private readonly PlanEvaluation evaluation;
    private readonly Requirements requirements;
    private readonly PlantState opening;
    private readonly double[] costs;
    private readonly FlowGraph graph;

    /// <summary>
    /// By resource and period: regular capacity that neither the plan nor a deferred order has taken.
    /// </summary>
    private readonly double[][] spareCapacity;

    public Rescheduling(RunResult result, PlanEvaluation evaluation)
    {
        this.result = result;
        this.evaluation = evaluation;
        var schedule = new Schedule(result.Dataset, result.Tree.Periods);
        requirements = new Requirements(result, evaluation, schedule);
        spareCapacity = Grid.Of(result.Network.Resources.Count, result.Tree.Periods, (resource, step) =>
            schedule.Capacity[resource][step] - evaluation.Load[resource].Load[step]
        );
        opening = PlantState.Of(result.Dataset);
        costs = CheapestCosts.Of(result.Network, result.Tree.Start);
        graph = new FlowGraph(result.Network);
    }

    /// <param name="orders">In the order of their arrival.</param>
    public IEnumerable<OrderAction> ActionsFor(IEnumerable<OpenOrder> orders) =>
        orders.GroupBy(order => order.Point).SelectMany(atPoint => ActionsAt(atPoint.Key, [.. atPoint]));

    private IEnumerable<OrderAction> ActionsAt(int point, List<OpenOrder> orders)
    {
        var asked = requirements.Cumulative(point);
        var (closing, _, target) = evaluation.Stock[point];
        var withoutBuffer = FirstNeeded(point, orders, asked, _ => 0);
        var onAverage = FirstNeeded(point, orders, asked, step => target?[step] ?? 0);
        var atWorst = FirstNeeded(point, orders, asked, step =>
            Math.Max(target?[step] ?? 0, closing.Expected[step] - closing.Low[step])
        );
        foreach (var (index, order) in orders.Index())
        {
            var value = order.Delivers * costs[point];
            if (onAverage[index] is { } needed && Earliest(order, needed) is var sooner && sooner < order.Period)
            {
                var reason = WhyNeeded(order, needed, isForBuffer: withoutBuffer[index] != needed);
                yield return new(order, OrderActionKind.Expedite, sooner, value, reason);
            }
            else if (atWorst[index] is { } later && later > order.Arrives)
            {
                if (TakeRoom(order, later - order.LeadPeriods) is { } to)
                {
                    var reason = $"{CoveredBy(index)} the need until {later - 1}.";
                    yield return new(order, OrderActionKind.Defer, to, value, reason);
                }
            }
            else if (atWorst[index] is null && order.Arrives <= result.Horizon.Last && !HasByProducts(order))
            {
                var reason =
                    asked[^1] > 0
                        ? $"{CoveredBy(index)} all the need up to {result.Horizon.Last}, where the plan ends."
                        : $"Nothing needs the item up to {result.Horizon.Last}, where the plan ends.";
                yield return new(order, OrderActionKind.Cancel, null, value, reason);
            }
        }

        static string CoveredBy(int earlier) => earlier == 0 ? "Stock covers" : "Stock and earlier orders cover";

        static bool HasByProducts(OpenOrder order) => order.Operation is { ByProducts.Count: > 0 };
    }

    /// <summary>Work that is built ahead of a full line must stay where it is.</summary>
    /// <returns>
    /// The latest period up to <paramref name="last"/> that has room for the order; null if none has.
    /// </returns>
    private Period? TakeRoom(OpenOrder order, Period last)
    {
        var loads = (order.Operation?.Loads ?? [])
            .Select(load => (load.Resource, Amount: load.PerUnit * order.Quantity + load.SetupTime))
            .ToList();
        for (var period = last; period > order.Period; period -= 1)
        {
            var step = period - result.Tree.Start;
            if (!loads.Exists(load => Tolerances.Exceeds(load.Amount, spareCapacity[load.Resource][step])))
            {
                loads.ForEach(load => spareCapacity[load.Resource][step] -= load.Amount);
                return period;
            }
        }

        return null;
    }

    /// <summary>A work order cannot start before the current period.</summary>
    private Period Earliest(OpenOrder order, Period needed) =>
        needed - order.LeadPeriods > result.Tree.Start ? needed - order.LeadPeriods : result.Tree.Start;

    private string WhyNeeded(OpenOrder order, Period needed, bool isForBuffer)
    {
        var planned = evaluation.Movements?[order.Point].Planned ?? [];
        var ordered = order.Operation is null ? 0 : order.Delivers;
        var isCovered = Tolerances.Exceeds(planned.Take(order.Arrives - result.Tree.Start).Sum(), ordered);
        return (isForBuffer ? $"Stock falls below its buffer in {needed}." : $"Stock runs out in {needed}.")
            + (isCovered ? " If the order comes then, the plan can start less." : "");
    }

    /// <returns>For each order, the period in which it is first drawn on; null if it never is.</returns>
    private Period?[] FirstNeeded(int point, List<OpenOrder> orders, double[] asked, Func<int, double> buffer)
    {
        var stock = new AgedStock(opening.Ages.GetValueOrDefault(point) ?? [new(opening.Stock[point], null)]);
        var needed = new Period?[orders.Count];
        var next = 0;
        foreach (var (step, period) in result.Periods)
        {
            var expiry = result.Network.ExpiryOf(point, period);
            var need = asked[step] - asked.ElementAtOrDefault(step - 1);
            stock.WriteOff(period - 1);
            stock.Add(new(ByProducts(point, step), expiry));
            while (next < orders.Count && Tolerances.Exceeds(need + buffer(step), OnHand(), scale: asked[step]))
            {
                stock.Add(new(orders[next].Delivers, orders[next].Expires ?? expiry));
                needed[next++] = period;
            }

            stock.Take(need);
        }

        return needed;

        double OnHand() => stock.Lots.Sum(lot => lot.Quantity);
    }

    /// <summary>They arrive whether they are wanted or not.</summary>
    private double ByProducts(int point, int step) =>
        graph
            .ByProductOf[point]
            .Sum(source =>
                step - result.Network.Operations[source.Operation].LeadPeriods is >= 0 and var start
                && source.Line.IsValidIn(result.Tree.Start + start)
                    ? source.Line.Quantity * evaluation.Production[source.Operation].Expected[start]
                    : 0
            );
}
