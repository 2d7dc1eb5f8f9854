using System.IO.Compression;
using System.Xml;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>The zip that a workbook is. Opening it checks every part against its checksum.</summary>
internal sealed class WorkbookPackage
{
    /// <summary>No cell that is written out takes fewer, so a sheet with fewer to a cell has wide gaps.</summary>
    private const int BytesInCell = 10;

    private readonly ZipArchive zip;
    private readonly Dictionary<string, ZipArchiveEntry> sheets = [];
    private readonly HashSet<ZipArchiveEntry> doubtful = [];
    private readonly bool awaitsCalculation;

    public WorkbookPackage(ZipArchive zip)
    {
        this.zip = zip;
        var targets = Elements("workbook.xml.rels", "Relationship")
            .Where(link => link.ContainsKey("Id") && link.ContainsKey("Target"))
            .ToLookup(link => link["Id"], link => Path.GetFileName(link["Target"]));
        var parts = zip.Entries.ToLookup(entry => entry.Name, StringComparer.OrdinalIgnoreCase);
        foreach (var sheet in Elements("workbook.xml", "sheet"))
        {
            if (
                targets[sheet.GetValueOrDefault("id", "")].SelectMany(target => parts[target]).FirstOrDefault() is
                { } part
            )
            {
                sheets[sheet.GetValueOrDefault("name", "")] = part;
            }
        }

        awaitsCalculation = Elements("workbook.xml", "calcPr")
            .Any(element => element.GetValueOrDefault("fullCalcOnLoad") is "1" or "true");
        foreach (var entry in zip.Entries.Where(entry => IsDoubtful(CheckedZip.Unpack(entry))))
        {
            doubtful.Add(entry);
        }
    }

    /// <param name="cells">How many the sheet spans, with its empty ones.</param>
    /// <returns>Null if a second reading of the sheet would show nothing new.</returns>
    public WorksheetSurvey? Survey(string sheet, double cells)
    {
        if (
            !sheets.TryGetValue(sheet, out var part) || (!doubtful.Contains(part) && cells * BytesInCell <= part.Length)
        )
        {
            return null;
        }

        using var xml = part.Open();
        return new WorksheetSurvey(xml, awaitsCalculation);
    }

    /// <summary>Whether there may be an error, or a formula that no result follows.</summary>
    private bool IsDoubtful(ReadOnlySpan<byte> xml)
    {
        if (xml.IndexOf("t=\"e\""u8) >= 0 || xml.IndexOf("t='e'"u8) >= 0 || xml.IndexOf(":f>"u8) >= 0)
        {
            return true;
        }

        while (xml.IndexOf("</f>"u8) is >= 0 and var found)
        {
            xml = xml[(found + "</f>".Length)..];
            if (awaitsCalculation || !xml.StartsWith("<v>"u8) || xml.StartsWith("<v><"u8))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The attributes of each element with this name, in the part with this name.</summary>
    private IEnumerable<Dictionary<string, string>> Elements(string part, string name)
    {
        if (
            zip.Entries.FirstOrDefault(entry => entry.Name.Equals(part, StringComparison.OrdinalIgnoreCase))
            is not { } found
        )
        {
            yield break;
        }

        using var reader = XmlReader.Create(new MemoryStream(CheckedZip.Unpack(found)));
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name)
            {
                var attributes = new Dictionary<string, string>();
                while (reader.MoveToNextAttribute())
                {
                    attributes[reader.LocalName] = reader.Value;
                }

                yield return attributes;
            }
        }
    }
}
