using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;
using Planwright.Ingestion.Reading.Units;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>What one sheet gives to a table.</summary>
/// <param name="Label">What findings call it: the table's name, or the sheet's if several fill that table.</param>
internal sealed record SheetTable(string Label, Header Header, Table Table, ColumnUnits Units)
{
    /// <summary>Those that count, without cancelled lines and the like.</summary>
    public IReadOnlyList<SheetRow> Rows { get; init; } = Table.Rows;

    public bool Has(string column) => Header.Columns.ContainsKey(column);
}
