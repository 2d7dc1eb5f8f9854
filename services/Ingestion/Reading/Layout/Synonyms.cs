using System.Text.RegularExpressions;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>Matches the names of sheets and headings to those that the tables and columns are declared with.</summary>
internal static partial class Synonyms
{
    private const int LongestName = 100;

    private static readonly string[] Prose = Keys(
        "notes, note, read me, guide, guidance, instructions, help, about, cover, info, license, licence".Split(',')
    );

    private static readonly Dictionary<(TableSchema Table, string Column), string[]> Headings = Schema
        .All.SelectMany(table => table.Declared, (table, column) => (table, column))
        .ToDictionary(
            each => (each.table, each.column.Name),
            each => Keys([each.column.Name, .. each.column.Synonyms])
        );

    private static readonly HashSet<string> AllHeadings = [.. Headings.Values.SelectMany(keys => keys)];

    /// <summary>A name without its letter case, spacing, punctuation, or the unit in brackets after it.</summary>
    public static string Key(string name) =>
        name.Length > LongestName
            ? name
            : string.Concat(Bracketed().Replace(name, "").Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The keys of the column's own name and then of its synonyms.</summary>
    public static IReadOnlyList<string> HeadingsOf(TableSchema table, string column) => Headings[(table, column)];

    public static bool IsColumnName(string text) => AllHeadings.Contains(Key(text));

    /// <summary>Whether a sheet's name says that it is written for people.</summary>
    public static bool IsProse(string sheet) => Prose.Contains(Key(sheet));

    /// <summary>
    /// The table that a sheet's name stands for, as in "Items", "02 Products" or "Plan 2026 - Items".
    /// </summary>
    public static TableSchema? TableNamed(string sheet)
    {
        var key = string.Concat(Key(sheet.Split(" - ")[^1]).Where(char.IsLetter));
        return Schema.All.FirstOrDefault(table => Keys([table.Name, .. table.Synonyms]).Contains(key));
    }

    private static string[] Keys(IEnumerable<string> names) => [.. names.Select(Key).Distinct()];

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]")]
    private static partial Regex Bracketed();
}
