using System.Text;
using Planwright.Contracts.Api;
using Planwright.Contracts.Schemas;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Host.Commands;

/// <summary>What was understood of each file and sheet: as text to read, and as a mapping to edit.</summary>
internal static class SheetListing
{
    private const int WidestHeading = 28;
    private const int WidestValues = 50;

    public static string Text(IEnumerable<SheetReading> sheets)
    {
        var text = new StringBuilder();
        foreach (var sheet in sheets)
        {
            var role = sheet.Table is null
                ? "is not read"
                : $"is read as {sheet.Table}, with {sheet.Rows.Counted("row")}";
            text.Append($"\n{sheet.Source.Quoted()} {role}:\n");
            foreach (var heading in sheet.Headings.Where(heading => heading.StandsFor is null))
            {
                var meaning = heading.Column is null
                    ? "left out"
                    : heading.Column + (heading.Unit is null ? "" : $" ({heading.Unit})");
                text.Append(Line(heading.Heading, meaning, heading.Values));
            }

            if (sheet.Headings.Where(heading => heading.StandsFor is not null).ToList() is [var first, ..] across)
            {
                text.Append(
                    Line(
                        $"{first.Heading} to {across[^1].Heading}",
                        $"{first.Column} by {first.StandsFor}",
                        first.Values
                    )
                );
            }
        }

        return text.ToString();
    }

    /// <summary>The headings of periods are left to be guessed, since the next export will have others.</summary>
    public static byte[] Mapping(IEnumerable<SheetReading> sheets)
    {
        var rows =
            from sheet in sheets
            where sheet.Table != Schema.Settings.Name && sheet.Table != Schema.Mapping.Name
            from heading in sheet.Headings.Select(Mappable).DistinctBy(heading => (heading.Heading, heading.Column))
            where heading.Heading != ""
            select new Cell[] { sheet.Source, heading.Heading, sheet.Table, heading.Column, heading.Unit };
        return new ResultTable(Schema.Mapping.Name, [.. Schema.Mapping.Columns], rows).ToCsv();
    }

    private static HeadingReading Mappable(HeadingReading heading) =>
        heading.StandsFor is null
            ? heading
            : heading with
            {
                Heading = heading.Unit is null ? "" : MappingEntry.EveryHeading,
            };

    private static string Line(string heading, string meaning, IEnumerable<string> values)
    {
        var left = Cut(heading, WidestHeading).PadRight(WidestHeading);
        var middle = meaning.Printable().PadRight(WidestHeading);
        return $"  {left}  {middle}  {Cut(string.Join(", ", values), WidestValues)}".TrimEnd() + "\n";
    }

    private static string Cut(string text, int width) =>
        (text.Length > width ? text[..(width - 3)] + "..." : text).Printable();
}
