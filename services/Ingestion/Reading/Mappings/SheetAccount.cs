using System.Text;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;
using Planwright.Ingestion.Reading.Tables;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Mappings;

/// <summary>Says what was understood of a sheet, heading by heading.</summary>
internal static class SheetAccount
{
    private const int ValuesShown = 3;
    private const int LongestValue = 80;

    /// <summary>Once a column has one value, only so many more rows are searched for different ones.</summary>
    private const int RowsSampled = 200;

    /// <param name="read">Null if a required column is missing.</param>
    public static SheetReading Of(string source, Sheet sheet, Header header, SheetTable? read)
    {
        var values = ValuesBelow(sheet, header.Position);
        var columnsAt = header.Columns.ToLookup(column => column.Value, column => column.Key);
        var across = header.Crosstab?.Positions.ToHashSet() ?? [];
        return new(source, header.Schema.Name, read?.Rows.Count ?? 0, [.. Filled(header.Row, values).SelectMany(At)]);

        IEnumerable<HeadingReading> At(int index)
        {
            var text = header.Row[index].Text;
            var reading = new HeadingReading(text, null, null, values.ElementAtOrDefault(index) ?? [])
            {
                Mapped = sheet.Mapping?.Decides(text) == true,
            };
            if (header.Crosstab is { } crosstab && across.Contains(index))
            {
                return
                [
                    reading with
                    {
                        Column = crosstab.Figure,
                        Unit = UnitOf(crosstab.Figure),
                        StandsFor = crosstab.Across,
                    },
                ];
            }

            return columnsAt[index]
                .Select(column => reading with { Column = column, Unit = UnitOf(column) })
                .DefaultIfEmpty(index == header.Year ? reading with { Column = MappingTable.Year } : reading);
        }

        string? UnitOf(string column) =>
            sheet.Mapping?.UnitOf(column) ?? (read?.Units.Of(column) is { IsKnown: true } unit ? unit.Text : null);
    }

    /// <summary>With no table to go by, the headings are the first of the rows that have the most words.</summary>
    public static SheetReading OfUnread(SheetSource source, Encoding? encoding, bool byMapping)
    {
        if (Open(source, encoding) is not { Rows.Count: > 0 } sheet)
        {
            return new(source.Name, null, 0, []);
        }

        var (position, row) = sheet
            .Rows.Take(Header.DeepestRow)
            .Index()
            .MaxBy(row => row.Item.Cells.Count(cell => !cell.IsBlank && !NumberParser.IsNumber(cell.Text)));
        var values = ValuesBelow(sheet, position);
        var headings = Filled(row, values)
            .Select(index => new HeadingReading(row[index].Text, null, null, values.ElementAtOrDefault(index) ?? [])
            {
                Mapped = byMapping,
            });
        return new(source.Name, null, sheet.Rows.Count - position - 1, [.. headings]);
    }

    /// <summary>
    /// Names, once for each table, the filled columns that no other finding and no mapping accounts for.
    /// </summary>
    public static void WarnOfUnread(IReadOnlyList<SheetReading> readings, Findings findings)
    {
        var ofSource = readings.ToLookup(reading => reading.Source);
        foreach (var reading in readings.Where(reading => reading.Rows > 0))
        {
            if (
                Schema.All.FirstOrDefault(table => table.Name == reading.Table) is not { } schema
                || schema.Ignored is ["*"]
            )
            {
                continue;
            }

            var readSomewhere = ofSource[reading.Source]
                .SelectMany(each => each.Headings)
                .Where(heading => heading.Column is not null || heading.Mapped)
                .Select(heading => heading.Heading)
                .ToHashSet();
            var isTold = findings.NamedIn(schema.Name);
            var unread = reading
                .Headings.Where(heading => heading is { Column: null, Values.Count: > 0 })
                .Where(heading => !readSomewhere.Contains(heading.Heading) && !IsExpected(schema, heading.Heading))
                .Where(heading => heading.Heading == "" || !isTold(heading.Heading))
                .Select(heading =>
                    heading.Heading == ""
                        ? $"one with no heading ({heading.Values[0].Quoted()})"
                        : heading.Heading.Quoted()
                )
                .ToList();
            if (unread.Count > 0 && ReferenceEquals(reading, ofSource[reading.Source].First()))
            {
                findings.Warn(
                    new(schema.Name),
                    $"{(unread.Count == 1 ? "This column is" : "These columns are")} filled and not read: "
                        + $"{unread.Listed(most: 40)}.",
                    "To have one read, rename it or add it to the mapping."
                );
            }
        }
    }

    /// <summary>A file that is not read is no reason to refuse the dataset, however large it is.</summary>
    private static Sheet? Open(SheetSource source, Encoding? encoding)
    {
        try
        {
            return source.Read(encoding);
        }
        catch (LimitPassedException)
        {
            return null;
        }
    }

    private static bool IsExpected(TableSchema schema, string heading) =>
        schema.Ignored.Contains(heading)
        || (schema.Figure is not null && Synonyms.Key(heading) is "total" or "grandtotal");

    private static IEnumerable<int> Filled(SheetRow headings, List<List<string>> values) =>
        Enumerable
            .Range(0, Math.Max(headings.Cells.Length, values.Count))
            .Where(index => !headings[index].IsBlank || values.ElementAtOrDefault(index)?.Count > 0);

    private static List<List<string>> ValuesBelow(Sheet sheet, int header)
    {
        var values = new List<List<string>>();
        for (var position = header + 1; position < sheet.Rows.Count; position++)
        {
            var cells = sheet.Rows[position].Cells;
            var wanted = position - header <= RowsSampled ? ValuesShown : 1;
            for (var index = 0; index < cells.Length; index++)
            {
                if (index == values.Count)
                {
                    values.Add([]);
                }

                if (values[index].Count < wanted && cells[index].Text is { Length: > 0 } text)
                {
                    var shown = text[..Math.Min(text.Length, LongestValue)];
                    values[index].AddRange(values[index].Contains(shown) ? [] : [shown]);
                }
            }
        }

        return values;
    }
}
