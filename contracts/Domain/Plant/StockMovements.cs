using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Contracts.Tolerances;

namespace Planwright.Contracts.Plant;

/// <summary>
/// One period's stock balance, by stock point: closing = opening + arrived − used − sold − expired − scrapped.
/// </summary>
internal sealed class StockMovements
{
    private readonly PlantRules rules;
    private readonly Period now;
    private readonly List<Receipt> openOrders = [];
    private readonly Ageing ageing;

    public StockMovements(PlantRules rules, PlantState state, Decisions decisions)
    {
        this.rules = rules;
        now = state.Period;
        ageing = new Ageing(rules, state);
        Opening = state.Stock;
        Arrived = new double[Opening.Length];
        Used = new double[Opening.Length];
        Sold = new double[Opening.Length];
        Scrapped = decisions.Scrapped ?? new double[Opening.Length];

        foreach (var receipt in state.OpenOrders)
        {
            Receive(receipt);
        }

        for (var operation = 0; operation < decisions.Starts.Length; operation++)
        {
            Start(operation, decisions.Starts[operation]);
        }

        foreach (var sale in decisions.Sales)
        {
            Sold[sale.Point] += sale.Quantity;
        }

        openOrders.AddRange(ageing.Issue(decisions.Starts, point => Used[point] + Sold[point]));
        Expired = ageing.WriteOff(Scrapped);
        Closing = Grid.Row(Opening.Length, Balance);
        Outside = rules.Storage.Allocate(Closing);
    }

    public double[] Opening { get; }

    public double[] Arrived { get; }

    public double[] Used { get; }

    public double[] Sold { get; }

    public double[] Expired { get; }

    public double[] Scrapped { get; }

    public double[] Closing { get; }

    /// <summary>The part of the closing stock that is stored outside its site.</summary>
    public double[] Outside { get; }

    public IReadOnlyDictionary<int, IReadOnlyList<StockLot>> Ages => ageing.Ages();

    /// <summary>
    /// What is still on its way at the period's end: first what was before, and then what was started.
    /// </summary>
    public IReadOnlyList<Receipt> OpenOrders => openOrders;

    public IEnumerable<string> Breaches()
    {
        var network = rules.Network;
        foreach (var (index, point) in network.Points.Index())
        {
            // Rounding that an earlier period left is not this one's breach.
            var least = Math.Min(0, Opening[index]);
            if (Exceeds(least, Closing[index], Scale(index)) || Exceeds(Closing[index], point.MaxStock, Scale(index)))
            {
                var breach = Closing[index] < 0 ? "below 0" : "above its max_stock";
                yield return $"the stock of {network.NameOf(point)} is {Closing[index].Readable()}, {breach}";
            }
        }

        foreach (var (site, points) in rules.Storage.LimitedSites)
        {
            var inside = points.Sum(point => Closing[point] - Outside[point]);
            if (Exceeds(inside, site.StorageCapacity, points.Sum(Scale)))
            {
                yield return $"site {site.Name.Quoted()} holds {inside.Readable()}, above its storage_capacity";
            }
        }

        foreach (var (point, quantity) in ageing.TooOld.Where(each => Exceeds(each.Value, 0, Scale(each.Key))))
        {
            yield return $"{quantity.Readable()} of {network.NameOf(network.Points[point])} is used, "
                + $"sold or delivered after it has expired";
        }
    }

    private void Receive(Receipt receipt)
    {
        if (receipt.Period > now)
        {
            openOrders.Add(receipt);
            return;
        }

        Arrived[receipt.Point] += receipt.Quantity;
        ageing.Receive(receipt);
    }

    private void Start(int index, double quantity)
    {
        if (quantity == 0)
        {
            return;
        }

        var operation = rules.Network.Operations[index];
        foreach (var input in operation.InputsIn(now))
        {
            Used[input.Point] += input.Quantity * quantity;
        }

        // Perishable goods that are shipped keep their age, which only Ageing knows.
        var keepsAge = rules.Perishables.Shipments.ContainsKey(index);
        Arrived[operation.Output] += keepsAge && operation.LeadPeriods == 0 ? operation.Yield * quantity : 0;
        foreach (var output in operation.OutputsIn(now).Skip(keepsAge ? 1 : 0))
        {
            Receive(
                new Receipt(output.Point, now + operation.LeadPeriods, output.Quantity * quantity)
                {
                    Supplier = operation.Supplier,
                }
            );
        }
    }

    private double Balance(int point)
    {
        var closing = Opening[point] + Arrived[point] - Used[point] - Sold[point] - Expired[point] - Scrapped[point];
        return Math.Abs(closing) < 1e-12 * Scale(point) ? 0 : closing;
    }

    /// <summary>What the point had in the period, which is the scale of its rounding errors.</summary>
    private double Scale(int point) => Math.Abs(Opening[point]) + Math.Abs(Arrived[point]);
}
