namespace Planwright.Host.Commands;

/// <summary>Lines of text in columns: names to the left, and figures aligned to the right.</summary>
internal static class TextTable
{
    /// <param name="names">How many columns are names.</param>
    public static string Of(IReadOnlyList<string?[]> rows, int names = 1)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column]?.Length ?? 0)).ToList();
        return string.Concat(rows.Select(row => string.Concat(row.Select(Padded)).TrimEnd() + "\n"));

        string Padded(string? cell, int column) =>
            column < names ? $"  {$"{cell}".PadRight(widths[column])}" : $"{cell}".PadLeft(widths[column] + 2);
    }
}
