using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading.Documents;
using Planwright.Ingestion.Reading.Tables;

namespace Planwright.Ingestion.Reading.Returning;

/// <summary>A batch's row of receipts, or its work order, with all that it says beyond what is still open.</summary>
/// <param name="Open">What it will deliver, and when.</param>
/// <param name="Done">What has been delivered already.</param>
internal sealed record SupplyLine(CellLocation Place, Receipt Open, double Done)
{
    /// <summary>Whether it is of the table firm, and so has not started.</summary>
    public bool IsWorkOrder { get; init; }

    /// <summary>Whether it states how much has been received, which a status alone does not.</summary>
    public bool StatesReceived { get; init; }

    /// <summary>Our number for it, if the ERP has kept that beside its own.</summary>
    public string? ReleasedAs { get; init; }

    public string? Order => Open.Order;

    public double Total => Open.Quantity + Done;

    /// <param name="open">The row, with nothing to come if it is closed or cancelled.</param>
    public static SupplyLine Of(Row row, Receipt open, double ordered, double received)
    {
        var done = DocumentLines.StatusOf(row) == LineStatus.Closed && received == 0 ? ordered : received;
        return new SupplyLine(row.Place, open, done)
        {
            StatesReceived = received > 0,
            IsWorkOrder = row.Table == Schema.Firm,
            ReleasedAs = row.Name("released_as"),
        };
    }

    public static SupplyLine Of(Row row, FirmStart start, Operation operation)
    {
        var output = operation.OutputOf(start);
        var isOpen = DocumentLines.StatusOf(row) == LineStatus.Open;
        return Of(row, isOpen ? output : output with { Quantity = 0 }, output.Quantity, received: 0);
    }
}
