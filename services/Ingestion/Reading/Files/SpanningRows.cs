using Planwright.Contracts.Api;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>Builds rows from cells that may span columns and rows. A name holds for each row that it spans.</summary>
internal sealed class SpanningRows(Quotas quotas)
{
    private readonly Dictionary<int, (Cell Cell, int LastRow)> fromAbove = [];
    private readonly List<Cell> cells = [];

    public List<SheetRow> Rows { get; } = [];

    /// <summary>Of the row that is being built, from 1.</summary>
    public int Number { get; set; } = 1;

    /// <summary>Where the next cell goes, from 0.</summary>
    public int Column => cells.Count;

    public bool HasOpenRow => cells.Count > 0;

    /// <summary>Moves on to a column, counted from 0.</summary>
    public void SkipTo(int column)
    {
        while (cells.Count < column)
        {
            Append(Spanning(cells.Count) ?? Cell.Blank);
        }
    }

    public void Add(Cell cell, int columns, int rows)
    {
        TakeSpanning();
        for (var step = 0; step < columns; step++)
        {
            var part = step == 0 ? cell : Cell.Blank;
            if (rows > 1)
            {
                fromAbove[cells.Count] = (NumberParser.IsNumber(part.Text) ? Cell.Blank : part, Number + rows - 1);
            }

            Append(part);
        }
    }

    public void EndRow()
    {
        TakeSpanning();
        if (cells.Exists(cell => !cell.IsBlank))
        {
            quotas.Rows.Take(1);
            Rows.Add(new SheetRow(Number, [.. cells]));
        }

        cells.Clear();
        Number++;
    }

    private Cell? Spanning(int column) =>
        fromAbove.TryGetValue(column, out var above) && above.LastRow >= Number ? above.Cell : null;

    private void TakeSpanning()
    {
        while (Spanning(cells.Count) is { } cell)
        {
            Append(cell);
        }
    }

    private void Append(Cell cell)
    {
        quotas.Cells.Take(1);
        cells.Add(
            cells.Count < DatasetLimits.Columns
                ? cell
                : throw new LimitPassedException($"A row has more than {DatasetLimits.Columns:N0} cells.")
        );
    }
}
