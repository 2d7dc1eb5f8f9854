using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Reads which item takes over the sales history of which.</summary>
internal static class Replacements
{
    private const string Column = "replaces";

    public static void ReadInto(List<Item> items, TableSet tables)
    {
        var positions = items.Index().ToDictionary(item => item.Item.Name, item => item.Index);
        var successors = new Dictionary<int, int>();
        foreach (var row in tables.Rows(Schema.Items).Where(row => !row.IsBlank(Column) && !row.IsBlank("item")))
        {
            if (row.Name(Column) is not { } name || !positions.TryGetValue(row.Name("item") ?? "", out var item))
            {
                continue;
            }

            if (!positions.TryGetValue(name, out var replaced))
            {
                row.Warn(
                    Column,
                    $"Unknown item {name.Quoted()}, so there is no history to take over.",
                    "Correct the name, or add the item and its sales."
                );
            }
            else if (successors.TryGetValue(replaced, out var other))
            {
                row.Fault(
                    Column,
                    $"{name.Quoted()} is already replaced by {items[other].Name.Quoted()}.",
                    "Give it one successor, and give the other item a forecast."
                );
            }
            else if (replaced == item || Predecessors(items, replaced).Contains(item))
            {
                row.Fault(
                    Column,
                    $"{items[item].Name.Quoted()} would replace itself, directly or through other items.",
                    "Name the older item on the row of the newer one only."
                );
            }
            else
            {
                successors[replaced] = item;
                items[item] = items[item] with { Replaces = replaced };
            }
        }
    }

    /// <summary>Each item that replaces another, paired with every item before it in its line.</summary>
    public static IEnumerable<(int Heir, int Replaced)> Lines(IReadOnlyList<Item> items) =>
        Enumerable
            .Range(0, items.Count)
            .SelectMany(item => Predecessors(items, item), (heir, replaced) => (heir, replaced));

    private static IEnumerable<int> Predecessors(IReadOnlyList<Item> items, int item)
    {
        while (items[item].Replaces is { } replaced)
        {
            yield return item = replaced;
        }
    }
}
