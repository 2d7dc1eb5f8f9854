using System.Globalization;
using System.Xml;
using Planwright.Contracts.Api;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>The XML spreadsheet of Excel 2003, which ERP systems still write under the name ".xls".</summary>
internal static class XmlSpreadsheet
{
    private const string Namespace = "urn:schemas-microsoft-com:office:spreadsheet";

    public static bool Opens(string opening) =>
        opening.StartsWith('<')
        && opening.Contains(Namespace, StringComparison.Ordinal)
        && !opening.Contains("<html", StringComparison.OrdinalIgnoreCase);

    public static List<SheetSource> Read(ReadOnlyMemory<byte> content, Quotas quotas)
    {
        using var reader = XmlReader.Create(new StringReader(TextDecoding.Decode(content.Span, null).Text.TrimStart()));
        var sources = new List<SheetSource>();
        while (reader.ReadToFollowing("Worksheet", Namespace))
        {
            quotas.Files.Take(1);
            var name = reader.GetAttribute("Name", Namespace) ?? "";
            using var part = reader.ReadSubtree();
            var sheet = ReadSheet(part, quotas);
            sources.Add(new SheetSource(name, _ => sheet));
        }

        return sources;
    }

    private static Sheet ReadSheet(XmlReader reader, Quotas quotas)
    {
        var rows = new SpanningRows(quotas);
        var uncalculated = new List<CellAddress>();
        while (reader.ReadToFollowing("Row", Namespace))
        {
            rows.Number = Count(reader, "Index") ?? rows.Number;
            using var row = reader.ReadSubtree();
            while (row.ReadToFollowing("Cell", Namespace))
            {
                rows.SkipTo((Count(row, "Index") ?? 1) - 1);
                var columns = Math.Clamp(Count(row, "MergeAcross") ?? 0, 0, DatasetLimits.Columns) + 1;
                var below = Count(row, "MergeDown") ?? 0;
                var isFormula = row.GetAttribute("Formula", Namespace) is not null;
                using var content = row.ReadSubtree();
                var cell = ValueOf(content);
                if (isFormula && cell is null)
                {
                    uncalculated.Add(new(rows.Number - 1, rows.Column));
                }

                rows.Add(cell ?? Cell.Blank, columns, below + 1);
            }

            rows.EndRow();
        }

        return CellAddress.WarnOfFormulas(new Sheet(rows.Rows), uncalculated);
    }

    private static int? Count(XmlReader reader, string attribute) =>
        int.TryParse(reader.GetAttribute(attribute, Namespace), out var count) ? count : null;

    // A comment has a Data element of its own, one level further down.
    private static Cell? ValueOf(XmlReader cell)
    {
        if (!cell.ReadToFollowing("Data", Namespace) || cell.Depth > 1)
        {
            return null;
        }

        var type = cell.GetAttribute("Type", Namespace);
        var parts = new List<string>();
        while (cell.Read() && cell.Depth > 1)
        {
            parts.Add(cell.Value);
        }

        var text = string.Concat(parts);
        return type switch
        {
            "Number" when double.TryParse(text, CultureInfo.InvariantCulture, out var number) => new(
                number.ToString("G15", CultureInfo.InvariantCulture),
                IsNumber: true
            ),
            "DateTime" => new(text.Split('T')[0]) { IsDate = true },
            "Boolean" => new(text == "1" ? "yes" : "no"),
            _ => Cell.Of(text),
        };
    }
}
