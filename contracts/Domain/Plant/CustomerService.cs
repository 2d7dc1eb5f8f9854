using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Contracts.Tolerances;

namespace Planwright.Contracts.Plant;

/// <summary>
/// What one period's sales do for customers. Orders get what is delivered to them, and the rest goes to other demand,
/// the oldest first. What is not met waits if it is an order or its item has a backorder cost, and is otherwise lost.
/// </summary>
internal sealed class CustomerService
{
    private readonly PlantRules rules;
    private readonly Period now;
    private readonly List<string> breaches = [];

    public CustomerService(PlantRules rules, PlantState state, Decisions decisions, double[] demand)
    {
        this.rules = rules;
        now = state.Period;
        Demand = [.. demand];
        Sold = new double[demand.Length];
        OnTime = new double[demand.Length];
        Lost = new double[demand.Length];
        Backlog = new double[demand.Length];
        Waiting = new double[demand.Length];
        Owed = [.. state.Owed];
        Late = new double[Owed.Length];

        Sell(decisions.Sales);
        double[] withoutOrder = [.. Sold];
        foreach (var queue in rules.Queues)
        {
            var delivered = decisions.Deliveries.GetValueOrDefault(queue.Key);
            Deliver(queue, delivered);
            withoutOrder[queue.Key.Market] -= delivered;
        }

        for (var market = 0; market < demand.Length; market++)
        {
            Serve(market, withoutOrder[market], demand[market], state.Backlog[market]);
        }
    }

    /// <summary>By market, as are the next five: what falls due in this period, orders included.</summary>
    public double[] Demand { get; }

    public double[] Sold { get; }

    /// <summary>The part of <see cref="Demand"/> that is met.</summary>
    public double[] OnTime { get; }

    public double[] Lost { get; }

    /// <summary>Demand without an order that waits at the period's end.</summary>
    public double[] Backlog { get; }

    /// <summary>That, and the orders that are due and not delivered.</summary>
    public double[] Waiting { get; }

    /// <summary>By order: what is still to be delivered.</summary>
    public double[] Owed { get; }

    /// <summary>By order: the same, but 0 until it is due.</summary>
    public double[] Late { get; }

    public IReadOnlyList<string> Breaches => breaches;

    private void Sell(IReadOnlyList<Sale> sales)
    {
        var network = rules.Network;
        foreach (var sale in sales)
        {
            Sold[sale.Market] += sale.Quantity;
            if (Exceeds(0, sale.Quantity) || !network.Markets[sale.Market].Points.Contains(sale.Point))
            {
                breaches.Add($"{network.NameOf(network.Points[sale.Point])} makes a sale that it cannot");
            }
        }
    }

    private void Deliver(IGrouping<OrderQueue, int> queue, double delivered)
    {
        var market = queue.Key.Market;
        var left = delivered;
        foreach (var order in queue.TakeWhile(order => rules.Orders[order].Period <= now))
        {
            var part = Math.Clamp(left, 0, Owed[order]);
            if (rules.Orders[order].Period == now)
            {
                Demand[market] += Owed[order];
                OnTime[market] += part;
            }

            left -= part;
            Owed[order] = Exceeds(Owed[order], part) ? Owed[order] - part : 0;
            Late[order] = Owed[order];
            Waiting[market] += Owed[order];
        }

        if (Exceeds(Math.Abs(left), 0, scale: delivered))
        {
            breaches.Add($"{delivered.Readable()} of {NameOf(market)} goes to orders that are not due so much");
        }
    }

    private void Serve(int market, double sold, double demand, double backlog)
    {
        if (Exceeds(sold, backlog + demand, Sold[market]) || Exceeds(0, sold, Sold[market]))
        {
            breaches.Add(
                $"{sold.Readable()} of {NameOf(market)} is sold against a demand of {(backlog + demand).Readable()}"
            );
        }

        var waits = rules.Network.Items[rules.Network.Markets[market].Item].BackorderCost is not null;
        var unmet = Excess(backlog + demand, sold);
        Lost[market] = waits ? 0 : unmet;
        Backlog[market] = waits ? unmet : 0;
        Waiting[market] += Backlog[market];
        OnTime[market] += Math.Max(0, demand - unmet);
    }

    private string NameOf(int market) => rules.Network.NameOf(rules.Network.Markets[market]);
}
