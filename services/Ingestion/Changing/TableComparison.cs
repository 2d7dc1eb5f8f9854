using System.Globalization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Changing;

/// <summary>How one table differs between two datasets, in the rows that an export gives it.</summary>
internal sealed class TableComparison
{
    private const int ExamplesOfAKind = 10;

    /// <summary>A spreadsheet keeps 15 digits, so a figure that has been through one is still the same.</summary>
    private const double RelativeTolerance = 1e-13;

    /// <summary>Names and dates that describe a row, and do not tell it from others.</summary>
    private static readonly HashSet<string> Descriptive =
    [
        "replaces",
        "setup_group",
        "supplier",
        "customer",
        "valid_from",
        "valid_to",
    ];

    private readonly TableSchema table;
    private readonly int[] keyColumns;
    private readonly int[] otherColumns;
    private readonly List<Field[]> added = [];
    private readonly List<Field[]> removed = [];
    private readonly List<(Field[] Before, Field[] After)> changed = [];
    private int unchanged;

    /// <param name="before">Null for no data at all.</param>
    public TableComparison(TableSchema table, Dataset? before, Dataset after)
    {
        this.table = table;
        var columns = Enumerable.Range(0, table.ExportedColumns.Count).ToArray();
        keyColumns = Array.FindAll(columns, column => IsKey(table.ExportedColumns[column]));
        otherColumns = [.. columns.Except(keyColumns)];
        Match(before is null ? [] : table.ExportedRows(before), table.ExportedRows(after));
    }

    public TableSchema Table => table;

    public bool Differs => added.Count + removed.Count + changed.Count > 0;

    public bool IsEmptied => removed.Count > 0 && added.Count + changed.Count + unchanged == 0;

    public IEnumerable<string> AddedKeys => added.Select(KeyOf);

    /// <summary>Of the rows that are changed or removed.</summary>
    public IEnumerable<string> ReplacedKeys => changed.Select(row => row.Before).Concat(removed).Select(KeyOf);

    public TableChanges ToChanges() =>
        new(table.Name, added.Count, changed.Count, removed.Count, unchanged)
        {
            Examples =
            [
                .. changed.Take(ExamplesOfAKind).Select(row => Describe(row.Before, row.After)),
                .. removed.Take(ExamplesOfAKind).Select(row => new RowChange(NameOf(row), Before: Filled(row))),
                .. added.Take(ExamplesOfAKind).Select(row => new RowChange(NameOf(row), After: Filled(row))),
            ],
        };

    private static bool IsSame(Field first, Field second) =>
        first == second
        || (
            first.Number is { } one
            && second.Number is { } other
            && Math.Abs(one - other) <= RelativeTolerance * Math.Abs(one)
        );

    private static string TextOf(Field field) =>
        field.Text ?? field.Number?.ToString("G10", CultureInfo.InvariantCulture) ?? $"{field.Period}";

    private bool IsKey(string column) =>
        table[column].Kind is ColumnKind.Name or ColumnKind.Period && !Descriptive.Contains(column)
        || column == "family";

    private static bool IsSame(Field[] first, Field[] second)
    {
        for (var column = 0; column < first.Length; column++)
        {
            if (!IsSame(first[column], second[column]))
            {
                return false;
            }
        }

        return true;
    }

    private void Match(IEnumerable<Field[]> before, IEnumerable<Field[]> after)
    {
        var (old, fresh) = PastCommonStart(before, after);
        var stored = old.GroupBy(KeyOf).ToDictionary(rows => rows.Key, rows => rows.ToList());

        // Several rows may share a key, as the lines of one day do. Those that are the same are paired first.
        var unmatched = new List<Field[]>();
        foreach (var row in fresh)
        {
            if (
                stored.TryGetValue(KeyOf(row), out var alike)
                && alike.FindIndex(each => IsSame(each, row)) is >= 0 and var at
            )
            {
                alike.RemoveAt(at);
                unchanged++;
            }
            else
            {
                unmatched.Add(row);
            }
        }

        foreach (var row in unmatched)
        {
            if (stored.GetValueOrDefault(KeyOf(row)) is [var earlier, ..] alike)
            {
                alike.RemoveAt(0);
                changed.Add((earlier, row));
            }
            else
            {
                added.Add(row);
            }
        }

        removed.AddRange(stored.Values.SelectMany(rows => rows));
    }

    /// <summary>
    /// Most tables are untouched, or added to at their end. Their rows need no key, and are not kept.
    /// </summary>
    private (List<Field[]> Old, List<Field[]> Fresh) PastCommonStart(
        IEnumerable<Field[]> before,
        IEnumerable<Field[]> after
    )
    {
        List<Field[]> old = [];
        List<Field[]> fresh = [];
        using var earlier = before.GetEnumerator();
        foreach (var row in after)
        {
            var other = earlier.MoveNext() ? earlier.Current : null;
            if (other is not null && fresh.Count == 0 && IsSame(other, row))
            {
                unchanged++;
                continue;
            }

            fresh.Add(row);
            if (other is not null)
            {
                old.Add(other);
            }
        }

        while (earlier.MoveNext())
        {
            old.Add(earlier.Current);
        }

        return (old, fresh);
    }

    private string KeyOf(Field[] row) => string.Join('\0', keyColumns.Select(column => TextOf(row[column])));

    /// <summary>Any period but the row's own is named, so that an edition is not taken for it.</summary>
    private string NameOf(Field[] row)
    {
        var names =
            from column in keyColumns
            let heading = table.ExportedColumns[column]
            let text = TextOf(row[column])
            where text is not ""
            select row[column].Period is null || heading == "period" ? text : $"{heading} {text}";
        return string.Join(", ", names);
    }

    private RowChange Describe(Field[] before, Field[] after)
    {
        var differing = Array.FindAll(otherColumns, column => !IsSame(before[column], after[column]));
        return new RowChange(NameOf(after), Cells(before, differing), Cells(after, differing));
    }

    private string Filled(Field[] row) =>
        Cells(row, otherColumns.Where(column => TextOf(row[column]) is not "" && !IsUsual(row[column], column)));

    private bool IsUsual(Field field, int column) =>
        table[table.ExportedColumns[column]] is { IsRequired: false } declared
        && (declared.Kind == ColumnKind.YesOrNo || (declared.Default is { } usual && field.Number == usual));

    private string Cells(Field[] row, IEnumerable<int> columns) =>
        string.Join(
            ", ",
            columns.Select(column =>
                $"{table.ExportedColumns[column]} {(TextOf(row[column]) is { Length: > 0 } text ? text : "blank")}"
            )
        );
}
