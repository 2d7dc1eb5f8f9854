using Planwright.Contracts.Rows;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Schemas;

/// <param name="Adds">Whether the batch's rows add to those with their key, where the table allows it.</param>
/// <param name="Now">The period that the batch belongs to.</param>
internal readonly record struct FeedContext(bool Adds, Period Now, Network Network);

/// <summary>What a line of a receipt or an order is known by.</summary>
/// <param name="Place">Its stock point or market.</param>
internal readonly record struct DocumentKey(string? Order, int Item, int Place, Period Period);

/// <summary>How a batch's rows join a table.</summary>
/// <param name="Merge">From the stored rows and the batch's.</param>
internal sealed record FeedRule<TRow>(
    bool AddsUp,
    Func<IReadOnlyList<TRow>, IReadOnlyList<TRow>, FeedContext, IReadOnlyList<TRow>> Merge
);

internal static class FeedRules
{
    /// <summary>A row takes the place of those with its key, in either mode.</summary>
    public static FeedRule<TRow> Replace<TRow, TKey>(Func<TRow, TKey> key) =>
        new(AddsUp: false, (stored, fed, _) => Replaced(stored, fed, key));

    /// <summary>A row takes the place of those with its key or, in the mode add, stands beside them.</summary>
    public static FeedRule<TRow> Lines<TRow, TKey>(Func<TRow, TKey> key)
    {
        var index = new RowIndex<TRow>(row => HashCode.Combine(key(row)));
        return new(AddsUp: true, (stored, fed, context) =>
        {
            var replaced = context.Adds ? [] : fed;
            var keys = replaced.Select(key).ToHashSet();
            return stored.InBlocks().Near(index, replaced).Without(row => keys.Contains(key(row))).Plus(fed);
        });
    }

    /// <summary>For a table with one row for each key, which a row replaces or, in the mode add, adds to.</summary>
    /// <param name="index">Rows with the same key must belong together in it.</param>
    public static FeedRule<TRow> Totals<TRow, TKey>(
        RowIndex<TRow> index,
        Func<TRow, TKey> key,
        Func<TRow, TRow, TRow> sum
    )
        where TKey : notnull => new(AddsUp: true, (stored, fed, context) =>
        {
            var totals = new OrderedDictionary<TKey, TRow>();
            foreach (var row in fed)
            {
                totals[key(row)] = totals.TryGetValue(key(row), out var earlier) ? Joined(earlier, row) : row;
            }

            var met = new HashSet<TKey>();
            var changed = stored.InBlocks().Near(index, fed).Changed(AfterBatch);
            return changed.Plus(totals.Where(total => !met.Contains(total.Key)).Select(total => total.Value));

            TRow AfterBatch(TRow row) =>
                totals.TryGetValue(key(row), out var total) && met.Add(key(row)) ? Joined(row, total) : row;

            TRow Joined(TRow earlier, TRow row) => context.Adds ? sum(earlier, row) : row;
        });

    /// <summary>
    /// A row that names an order takes the place of that order's rows for the item, in either mode, and leaves other
    /// orders alone. The rest are <see cref="Lines"/>. A row with nothing open only removes.
    /// </summary>
    public static FeedRule<TRow> Documents<TRow>(Func<Network, TRow, DocumentKey> key, Func<TRow, bool> isOpen) =>
        new(AddsUp: true, (stored, fed, context) =>
        {
            var replaced = fed.Select(Identity).Where(each => each.Order is not null || !context.Adds).ToHashSet();
            return stored.InBlocks().Without(row => replaced.Contains(Identity(row))).Plus(fed.Where(isOpen));

            DocumentKey Identity(TRow row)
            {
                var whole = key(context.Network, row);
                return whole.Order is null ? whole : whole with { Place = 0, Period = default };
            }
        });

    /// <summary>
    /// A work order takes the place of that order's rows for the item, and with nothing open it only removes them. Any
    /// other row takes the place of the one for its operation and period.
    /// </summary>
    public static FeedRule<FirmStart> FirmStarts { get; } = new(AddsUp: false, (stored, fed, context) =>
        {
            return Replaced(stored, fed, Identity).Without(row => row.Order is not null && row.Quantity <= 0);

            DocumentKey Identity(FirmStart row)
            {
                var item = context.Network.Points[context.Network.Operations[row.Operation].Output].Item;
                return row.Order is null
                    ? new(null, item, row.Operation, row.Period)
                    : new(row.Order, item, 0, default);
            }
        });

    private static RowList<TRow> Replaced<TRow, TKey>(
        IReadOnlyList<TRow> stored,
        IReadOnlyList<TRow> fed,
        Func<TRow, TKey> key
    )
    {
        var replaced = fed.Select(key).ToHashSet();
        return stored.InBlocks().Without(row => replaced.Contains(key(row))).Plus(fed);
    }
}
