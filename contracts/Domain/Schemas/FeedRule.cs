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
    public static FeedRule<TRow> Lines<TRow, TKey>(Func<TRow, TKey> key) =>
        new(AddsUp: true, (stored, fed, context) => context.Adds ? [.. stored, .. fed] : Replaced(stored, fed, key));

    /// <summary>For a table with one row for each key, which a row replaces or, in the mode add, adds to.</summary>
    public static FeedRule<TRow> Totals<TRow, TKey>(Func<TRow, TKey> key, Func<TRow, TRow, TRow> sum)
        where TKey : notnull => new(AddsUp: true, (stored, fed, context) =>
        {
            var rows = new OrderedDictionary<TKey, TRow>();
            Take(stored, adds: true);
            Take(fed, context.Adds);
            return [.. rows.Values];

            void Take(IEnumerable<TRow> taken, bool adds)
            {
                foreach (var row in taken)
                {
                    rows[key(row)] = adds && rows.TryGetValue(key(row), out var earlier) ? sum(earlier, row) : row;
                }
            }
        });

    /// <summary>
    /// A row that names an order takes the place of that order's rows for the item, in either mode, and leaves other
    /// orders alone. The rest are <see cref="Lines"/>. A row with nothing open only removes.
    /// </summary>
    public static FeedRule<TRow> Documents<TRow>(Func<Network, TRow, DocumentKey> key, Func<TRow, bool> isOpen) =>
        new(AddsUp: true, (stored, fed, context) =>
        {
            var replaced = fed.Select(Identity).Where(each => each.Order is not null || !context.Adds).ToHashSet();
            return [.. stored.Where(row => !replaced.Contains(Identity(row))), .. fed.Where(isOpen)];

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
            return Replaced(stored, fed, Identity).FindAll(row => row.Order is null || row.Quantity > 0);

            DocumentKey Identity(FirmStart row)
            {
                var item = context.Network.Points[context.Network.Operations[row.Operation].Output].Item;
                return row.Order is null
                    ? new(null, item, row.Operation, row.Period)
                    : new(row.Order, item, 0, default);
            }
        });

    private static List<TRow> Replaced<TRow, TKey>(
        IReadOnlyList<TRow> stored,
        IReadOnlyList<TRow> fed,
        Func<TRow, TKey> key
    )
    {
        var replaced = fed.Select(key).ToHashSet();
        return [.. stored.Where(row => !replaced.Contains(key(row))), .. fed];
    }
}
