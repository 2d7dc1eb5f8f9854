using System.Text;
using System.Text.RegularExpressions;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Values;

/// <summary>Keeps the accents of names whole, however a file encodes them.</summary>
internal static partial class Names
{
    // The program ships without Unicode's normalisation tables, so it composes the Latin accents itself.
    private static readonly Dictionary<string, string> Composed = (
        from accent in ((char Mark, string Plain, string Accented)[])
            [
                ('\u0300', "aeiou", "àèìòù"),
                ('\u0301', "aeiouycnsz", "áéíóúýćńśź"),
                ('\u0302', "aeiou", "âêîôû"),
                ('\u0303', "ano", "ãñõ"),
                ('\u0308', "aeiouy", "äëïöüÿ"),
                ('\u030a', "au", "åů"),
                ('\u030c', "cdenrstz", "čďěňřšťž"),
                ('\u0327', "cs", "çş"),
            ]
        from letter in (accent.Plain + accent.Plain.ToUpperInvariant()).Zip(
            accent.Accented + accent.Accented.ToUpperInvariant()
        )
        select ($"{letter.First}{accent.Mark}", $"{letter.Second}")
    ).ToDictionary();

    /// <summary>
    /// macOS may store é as e and an accent, which looks the same and would otherwise be another name.
    /// </summary>
    public static string Compose(string name) =>
        Ascii.IsValid(name)
            ? name
            : Accented().Replace(name, letter => Composed.GetValueOrDefault(letter.Value, letter.Value));

    /// <summary>
    /// An assumed code page matters only where a name depends on it. It stands, with a warning, if the names look right
    /// in it.
    /// </summary>
    public static void CheckEncoding(Table table, Sheet sheet, Findings findings)
    {
        if (sheet.IsAscii)
        {
            return;
        }

        const string Mend =
            "Save the file as \"CSV UTF-8\", or set encoding in settings to its code page, "
            + "such as windows-1250 or shift_jis.";
        var names = (
            from column in table.Schema.Columns.Where(Schema.IsKey).Where(table.Has)
            from row in table.Rows
            where !Ascii.IsValid(table.At(row, column).Text)
            select (table.At(row, column).Text, Place: table.PlaceOf(row, column))
        ).ToList();
        if (
            names.Find(name =>
                name.Text.Contains('\ufffd') || (sheet.CodePageAssumed && NotWestern().IsMatch(name.Text))
            ) is
            ({ } garbled, var place)
        )
        {
            findings.Fault(place, $"The file's encoding is not known: a name comes out as {garbled.Quoted()}.", Mend);
        }
        else if (sheet.CodePageAssumed && names is [var first, ..])
        {
            findings.Warn(
                first.Place,
                $"The file is not Unicode, and is read as windows-1252. Check that {first.Text.Quoted()} is right.",
                Mend
            );
        }
    }

    [GeneratedRegex(@"[A-Za-z][\u0300-\u0327]")]
    private static partial Regex Accented();

    // Other scripts come out as long runs of accented letters or as stray signs, and UTF-8 as pairs that begin with Â
    // or Ã.
    [GeneratedRegex(
        @"[^\x00-\x7f]{4}|[^\x00-\x7fÀ-ÿŒœŠšŽž°®™©µ€£²³¼½¾ºª–—‘’“”«»·]|[ÂÃ][^\x00-\x7f]|[A-Za-z][³¼¾][a-z]"
    )]
    private static partial Regex NotWestern();
}
