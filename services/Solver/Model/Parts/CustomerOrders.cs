using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// An order waits from its due period until it is delivered: waiting = waiting before + due − delivered. Waiting pays
/// the order's late cost. Without one it costs no money, but is penalised by more than any other use of a unit earns.
/// </summary>
internal sealed class CustomerOrders : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var horizonEnd = model.Tree.Start + model.Tree.Periods;
        var queues = model
            .Problem.Orders.Where(order => order.Period < horizonEnd)
            .GroupBy(order => order.Queue)
            .ToList();
        if (queues.Count == 0)
        {
            return;
        }

        var dearest = TargetPricing.DearestCosts(model.Problem);
        foreach (var ofItem in queues.GroupBy(queue => model.Network.Markets[queue.Key.Market].Item))
        {
            var leastUrgentFirst = ofItem
                .Select(queue => queue.Key.Priority)
                .Distinct()
                .OrderByDescending(priority => priority ?? double.PositiveInfinity)
                .ToList();
            var urgency = Urgency(model, ofItem.Key, [.. ofItem.SelectMany(queue => queue)], dearest);
            foreach (var queue in ofItem)
            {
                Deliver(model, queue, rank: 1 + leastUrgentFirst.IndexOf(queue.Key.Priority), urgency);
            }
        }
    }

    private static void Deliver(PlanModel model, IGrouping<OrderQueue, CustomerOrder> queue, int rank, double urgency)
    {
        var subject = (model.Network.Markets[queue.Key.Market], queue.Key.LateCost, queue.Key.Priority);
        var due = queue.ToLookup(order => Math.Max(0, order.Period - model.Tree.Start), order => order.Owed);
        var first = due.Min(period => period.Key);
        var delivered = FromFirstDue("deliver");
        var waiting = FromFirstDue("late");
        var awaited = queue.Key == model.Problem.OptionalQueue ? model.OnSight.Define(_ => Linear.Zero) : waiting;
        model.Deliveries.Add(new QueueDeliveries(queue.Key, delivered, awaited));
        foreach (var moment in waiting.Moments.Where(moment => moment.Period >= first))
        {
            model.Require(
                waiting[moment] == model.Before(waiting, moment) + due[moment.Period].Sum() - delivered[moment],
                "orders",
                subject,
                moment
            );
            model.AddToTieBreak(moment, DemandAndSales.LossTieBreak * (2 + rank) * waiting[moment]);
            if (queue.Key.LateCost is { } cost)
            {
                model.Pay(moment, cost * waiting[moment]);
            }
            else
            {
                model.Steer(moment, rank * urgency * waiting[moment]);
            }
        }

        Quantity FromFirstDue(string word) =>
            model.OnSight.Define(moment =>
                moment.Period < first ? Linear.Zero : model.NewVariable(word, subject, moment)
            );
    }

    /// <summary>
    /// More than a sale without an order earns, and more than it costs to make a usual order in time.
    /// </summary>
    private static double Urgency(PlanModel model, int item, List<CustomerOrder> orders, double[] dearest)
    {
        var network = model.Network;
        var points = orders.SelectMany(order => network.Markets[order.Market].Points).Distinct().ToList();
        var setups = EarliestArrivals
            .OperationsBehind(network, model.Problem.Graph, points)
            .Sum(operation => network.Operations[operation].SetupCost);
        var making = points.Max(point => dearest[point]) + setups / Math.Max(1, orders.Average(order => order.Owed));
        return 1 + network.ValueOfSale(item) + (network.Items[item].BackorderCost ?? 0) + making;
    }
}

/// <param name="Waiting">What is due and not delivered at each period's end.</param>
internal sealed record QueueDeliveries(OrderQueue Queue, Quantity Delivered, Quantity Waiting);
