using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Mappings;

/// <summary>
/// A row of headings, parted into those whose column is decided, and those that are left to synonyms.
/// </summary>
internal sealed class HeadingMatch
{
    private static readonly HashSet<string> ComponentKeys =
    [
        .. Columns.ComponentNames.Split(", ").Select(Synonyms.Key),
    ];

    public HeadingMatch(TableSchema schema, Sheet sheet, int position)
    {
        var row = sheet.Rows[position];
        var mapping = sheet.Mapping;
        Keys = Array.ConvertAll(row.Cells, cell => Synonyms.HeadingKey(schema, cell.Text));
        for (var index = 0; mapping is not null && index < Keys.Length; index++)
        {
            if (mapping.Decides(row[index].Text))
            {
                Decide(index, mapping.ColumnsOf(row[index].Text));
            }
        }

        if (!Decided.ContainsKey("item"))
        {
            ErpHeadings.Settle(schema, Keys, sheet, position);
        }

        if (schema == Schema.Bom)
        {
            FindParent(schema);
        }
    }

    /// <summary>By position: what to look up among the synonyms. It is empty for a heading that is decided.</summary>
    public string[] Keys { get; }

    /// <summary>The position of each column that is decided.</summary>
    public Dictionary<string, int> Decided { get; } = [];

    private void Decide(int index, IEnumerable<string> columns)
    {
        Keys[index] = "";
        foreach (var column in columns)
        {
            if (column == MappingTable.Year)
            {
                Keys[index] = column;
            }
            else
            {
                Decided.TryAdd(column, index);
            }
        }
    }

    /// <summary>Beside "Component", a heading such as "Item" or "Product" is what the component goes into.</summary>
    private void FindParent(TableSchema bom)
    {
        if (
            IsNamed("operation")
            || IsNamed("parent")
            || !(Decided.ContainsKey("item") || Keys.Any(ComponentKeys.Contains))
        )
        {
            return;
        }

        var key = Synonyms
            .HeadingsOf(bom, "item")
            .FirstOrDefault(key => !ComponentKeys.Contains(key) && Keys.Contains(key));
        if (key is not null)
        {
            Decide(Array.IndexOf(Keys, key), ["parent"]);
        }

        bool IsNamed(string column) =>
            Decided.ContainsKey(column) || Synonyms.HeadingsOf(bom, column).Any(Keys.Contains);
    }
}
