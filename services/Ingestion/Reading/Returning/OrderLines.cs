using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Returning;

/// <summary>A batch's lines by order and item, which is how they replace the stored rows.</summary>
internal sealed class OrderLines
{
    private readonly Network network;
    private readonly ILookup<(string? Order, int Item), SupplyLine> lines;

    /// <param name="lines">Each with the order that it stands for.</param>
    public OrderLines(Network network, IEnumerable<(string? Order, SupplyLine Line)> lines)
    {
        this.network = network;
        this.lines = lines
            .Where(each => each.Order is not null)
            .ToLookup(each => (each.Order, KeyOf(each.Line.Open).Item), each => each.Line);
    }

    public bool IsEmpty => lines.Count == 0;

    public IEnumerable<IGrouping<(string? Order, int Item), SupplyLine>> Orders => lines;

    public IEnumerable<SupplyLine> this[(string? Order, int Item) key] => lines[key];

    public (string? Order, int Item) KeyOf(Receipt row) => (row.Order, network.Points[row.Point].Item);

    public (string? Order, int Item) KeyOf(FirmStart row) => KeyOf(network.OutputOf(row));

    public bool Has(Receipt row) => lines.Contains(KeyOf(row));

    public bool Has(FirmStart row) => lines.Contains(KeyOf(row));
}
