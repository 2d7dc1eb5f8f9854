using System.Text;
using System.Text.Unicode;

namespace Planwright.Ingestion.Reading.Files;

internal static class TextDecoding
{
    private const int WesternEuropean = 1252;

    /// <summary>
    /// Unicode shows in the bytes themselves. A code page does not, so it is the one given or else an assumed one.
    /// </summary>
    public static (string Text, bool Assumed) Decode(ReadOnlySpan<byte> bytes, Encoding? given)
    {
        var known = UnicodeForm(bytes) ?? given;
        return (
            (known ?? CodePagesEncodingProvider.Instance.GetEncoding(WesternEuropean)!)
                .GetString(bytes)
                .TrimStart('\ufeff'),
            known is null
        );
    }

    /// <summary>
    /// Finds a code page by its name (<c>windows-1251</c>, <c>shift_jis</c>) or number (<c>1251</c>, <c>cp1251</c>).
    /// </summary>
    public static Encoding? Find(string name)
    {
        var pages = CodePagesEncodingProvider.Instance;
        return name.ToLowerInvariant() switch
        {
            "utf-8" or "utf8" => Encoding.UTF8,
            "iso-8859-1" or "latin1" or "latin-1" => Encoding.Latin1,
            var other => int.TryParse(other.AsSpan().TrimStart("cp"), out var number)
                ? pages.GetEncoding(number)
                : pages.GetEncoding(other),
        };
    }

    // With no byte-order mark, UTF-16 shows in the zero bytes beside its first letters.
    private static Encoding? UnicodeForm(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
}
