namespace Planwright.Contracts.Api;

/// <summary>What was understood of a file or sheet. One that fills several tables has a reading for each.</summary>
/// <param name="Source">Its name, as the table <c>mapping</c> refers to it.</param>
/// <param name="Table">Absent if it is not read.</param>
/// <param name="Rows">How many rows it gave, or has if it is not read.</param>
/// <param name="Headings">From left to right. One that fills two columns is listed twice.</param>
public sealed record SheetReading(string Source, string? Table, int Rows, IReadOnlyList<HeadingReading> Headings);

/// <param name="Column">The column that the heading fills; absent if it is left out.</param>
/// <param name="Unit">The unit that is stated for the whole column, if any.</param>
/// <param name="Values">The first few different values below it.</param>
public sealed record HeadingReading(string Heading, string? Column, string? Unit, IReadOnlyList<string> Values)
{
    /// <summary>Whether the mapping decided this, and no guess.</summary>
    public bool Mapped { get; init; }

    /// <summary>
    /// In a table with a column for each period or item: <c>period</c> or <c>item</c>, whichever this heading is. Such
    /// a heading needs no mapping.
    /// </summary>
    public string? StandsFor { get; init; }
}
