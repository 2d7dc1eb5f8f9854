using System.Text;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>
/// Tells the kinds of text apart by their content, since many an export called ".xls" is one of them.
/// </summary>
internal static class TextFile
{
    private const int Opening = 2048;

    public static List<SheetSource> Open(string name, ReadOnlyMemory<byte> content, Quotas quotas)
    {
        var opening = TextDecoding.Decode(content.Span[..Math.Min(Opening, content.Length)], null).Text.TrimStart();
        if (XmlSpreadsheet.Opens(opening))
        {
            return XmlSpreadsheet.Read(content, quotas);
        }

        quotas.Files.Take(1);
        return [new SheetSource(name, codePage => Read(content, opening, codePage, quotas))];
    }

    private static Sheet Read(ReadOnlyMemory<byte> content, string opening, Encoding? codePage, Quotas quotas)
    {
        if (opening.StartsWith("MIME-Version:", StringComparison.OrdinalIgnoreCase))
        {
            return new Sheet([]).Refused(
                null,
                "The file is an archived web page (MHTML), and not a workbook.",
                "Open it in a spreadsheet, and save it as .xlsx or CSV."
            );
        }

        var isPage = HtmlFile.Opens(opening);
        var (text, assumed) = TextDecoding.Decode(
            content.Span,
            (isPage ? HtmlFile.Charset(opening) : null) ?? codePage
        );
        var sheet = isPage ? HtmlFile.Read(text, quotas) : ReadPlain(text, quotas);
        return sheet with { CodePageAssumed = assumed, IsAscii = !isPage && Ascii.IsValid(text) };
    }

    private static Sheet ReadPlain(string text, Quotas quotas)
    {
        var (delimiter, headings) = CsvFile.Delimiter(text);
        var isParted = headings > 1 && delimiter != '|';
        return !isParted && RuledList.IsRuled(text)
            ? RuledList.Read(text, quotas)
            : CsvFile.Read(text, delimiter, quotas);
    }
}
