using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Plant;

/// <summary>
/// The stock points whose stock has an age, and the order in which it is drawn on within a period: first by shipments
/// that arrive at once, then by the point's own use and sales, and last by shipments that take time.
/// </summary>
internal sealed class Perishables
{
    public Perishables(Dataset dataset)
    {
        var network = dataset.Network;
        Points = PointsOf(dataset);
        if (Points.Count == 0)
        {
            return;
        }

        var graph = new FlowGraph(network);
        var level = graph.SuppliersFirst.Index().ToDictionary(point => point.Item, point => point.Index);
        var shipments =
            from operation in network.Operations.Index()
            where level.ContainsKey(operation.Item.Output) && network.OriginOf(operation.Item) is not null
            select new Shipment(operation.Index, operation.Item, network.OriginOf(operation.Item)!);
        var perishable = Points.ToHashSet();
        var all = shipments.Where(shipment => perishable.Contains(shipment.Origin.Point)).ToList();

        // Goods can go back toward their source and out to another site in one period.
        Immediate = [.. all.Where(shipment => shipment.Operation.LeadPeriods == 0).OrderBy(Turn)];
        Timed = [.. all.Where(shipment => shipment.Operation.LeadPeriods > 0)];
        Shipments = all.ToDictionary(shipment => shipment.Index);

        int Turn(Shipment shipment) =>
            graph.Returns.Contains(shipment.Index) ? ~level[shipment.Origin.Point] : level[shipment.Origin.Point];
    }

    public IReadOnlyList<int> Points { get; }

    public IReadOnlyList<Shipment> Immediate { get; } = [];

    public IReadOnlyList<Shipment> Timed { get; } = [];

    /// <summary>Both kinds, by operation.</summary>
    public IReadOnlyDictionary<int, Shipment> Shipments { get; } = new Dictionary<int, Shipment>();

    /// <summary>Every point of an item that has a shelf life, or of which some stock has an expiry date.</summary>
    public static List<int> PointsOf(Dataset dataset)
    {
        var network = dataset.Network;
        var dated = network
            .Points.Where(point => point.Lots.Any(lot => lot.Expires is not null))
            .Concat(dataset.Receipts.Where(row => row.Expires is not null).Select(row => network.Points[row.Point]))
            .Select(point => point.Item)
            .ToHashSet();
        return [.. Enumerable.Range(0, network.Points.Count).Where(point => Expires(network.Points[point].Item))];

        bool Expires(int item) => network.Items[item].ShelfLife is not null || dated.Contains(item);
    }
}

/// <summary>An operation that moves an item from <paramref name="Origin"/>, so that the goods keep their age.</summary>
internal sealed record Shipment(int Index, Operation Operation, Input Origin)
{
    /// <summary>The share of what leaves that arrives.</summary>
    public double Share => Operation.Yield / Origin.Quantity;
}
