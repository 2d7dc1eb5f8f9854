using System.Text.RegularExpressions;
using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>Settles the headings of ERP exports whose meaning depends on the headings beside them.</summary>
internal static partial class ErpHeadings
{
    /// <summary>The key of a heading that is not read here, though it is a column's name.</summary>
    private const string Unread = "?";

    private const int RowsSampled = 20;

    /// <param name="keys">One for each heading. They are changed in place.</param>
    /// <param name="position">The place of the headings among the sheet's rows.</param>
    public static void Settle(TableSchema schema, string[] keys, Sheet sheet, int position)
    {
        if (!schema.Has("item"))
        {
            return;
        }

        PreferLines(schema, keys, sheet.Rows[position]);
        FindPosition(schema, keys, sheet.Rows.Skip(position + 1).Take(RowsSampled));
        FindNumber(schema, keys);
        if (schema == Schema.UnitConversions && keys.Contains("itemno") && !Names(schema, keys, "unit"))
        {
            Rename(keys, "code", "unit");
        }
    }

    /// <summary>In Odoo, "Order Lines/Quantity" is a line's field, and a bare "Quantity" is the document's.</summary>
    private static void PreferLines(TableSchema schema, string[] keys, SheetRow headings)
    {
        var fields = Enumerable
            .Range(0, keys.Length)
            .Where(index => keys[index] != "" && headings[index].Text.Contains('/'))
            .Select(index => (Index: index, Match: LineField().Match(headings[index].Text)))
            .Where(field => field.Match.Success)
            .ToList();
        if (fields.Count > 0 && schema == Schema.Bom)
        {
            Rename(keys, "quantity", "basequantity");
            Rename(keys, "unitofmeasure", Unread);
        }

        foreach (var (index, match) in fields)
        {
            var key = Synonyms.HeadingKey(schema, match.Groups["field"].Value);
            Rename(keys, key, Unread);
            keys[index] = key;
        }
    }

    /// <summary>In SAP's documents and bills, "Item" beside "Material" numbers the lines: 10, 20, 30.</summary>
    private static void FindPosition(TableSchema schema, string[] keys, IEnumerable<SheetRow> rows)
    {
        var index = Array.IndexOf(keys, "item");
        var hasLines = schema == Schema.Bom ? keys.Contains("component") : Names(schema, keys, "order");
        if (
            index >= 0
            && hasLines
            && keys.Contains("material")
            && rows.Where(row => !row[index].IsBlank).All(row => Position().IsMatch(row[index].Text))
        )
        {
            keys[index] = "line";
        }
    }

    /// <summary>In Business Central, "No." is the item, and "Type" beside it says only that it is one.</summary>
    private static void FindNumber(TableSchema schema, string[] keys)
    {
        // Demand may have a column for each item, beside one that counts the rows.
        var mayCountRows = schema.Side == TableSide.Demand && !Names(schema, keys, "quantity");
        if (!keys.Contains("no") || Names(schema, keys, "item") || mayCountRows)
        {
            return;
        }

        Rename(keys, "no", "item");
        if (keys.Contains("documenttype"))
        {
            Rename(keys, "type", Unread);
        }
    }

    private static bool Names(TableSchema schema, string[] keys, string column) =>
        schema.Has(column) && Synonyms.HeadingsOf(schema, column).Any(keys.Contains);

    private static void Rename(string[] keys, string from, string to) => keys.AsSpan().Replace(from, to);

    [GeneratedRegex(
        @"^[\w ]{1,30} lines/(product (?=unit))?(?<field>.+)$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex LineField();

    [GeneratedRegex("^0*[0-9]{1,2}0$")]
    private static partial Regex Position();
}
