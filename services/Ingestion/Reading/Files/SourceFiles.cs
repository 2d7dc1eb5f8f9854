using System.IO.Compression;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>Finds the sheets in what was sent: CSV files, loose or in zips.</summary>
internal static class SourceFiles
{
    private static readonly Place Everywhere = new("dataset");

    public static List<Sheet> ReadSheets(IReadOnlyList<NamedFile> files, Findings findings)
    {
        var sheets = new List<Sheet>();
        var rowsLeft = DatasetLimits.Rows;
        foreach (var file in Unpacked(files, findings).OrderBy(file => file.Name, StringComparer.Ordinal))
        {
            var name = Path.GetFileNameWithoutExtension(file.Name);
            var rows = Schema.All.Any(table => table.Name == Schema.Canonical(name)) ? CsvFile.Read(file, rowsLeft, findings) : [];
            rowsLeft -= rows?.Count ?? 0;
            sheets.Add(new Sheet(name, rows));
        }

        return sheets;
    }

    private static List<NamedFile> Unpacked(IReadOnlyList<NamedFile> files, Findings findings)
    {
        var unpacked = new List<NamedFile>();
        foreach (var file in files)
        {
            if (HasExtension(file.Name, ".zip"))
            {
                unpacked.AddRange(Unzip(file, DatasetLimits.Bytes - unpacked.Sum(each => (long)each.Content.Length), findings));
            }
            else if (IsCsv(file.Name))
            {
                unpacked.Add(file with { Name = FileName(file.Name) });
            }
            else
            {
                findings.Warn(Everywhere, $"{file.Name.Quoted()} is neither a CSV file nor a zip, and is not read.", "Save each table as CSV.");
            }
        }

        return unpacked;
    }

    private static List<NamedFile> Unzip(NamedFile file, long bytesLeft, Findings findings)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(file.Content.ToArray()));
            var entries = zip.Entries.Where(entry => IsCsv(entry.FullName)).ToList();
            if (entries.Count > DatasetLimits.Files || entries.Sum(entry => (double)entry.Length) > bytesLeft)
            {
                findings.Fault(
                    Everywhere,
                    $"{file.Name.Quoted()} unpacks to more than {DatasetLimits.Megabytes} MB or {DatasetLimits.Files} files.",
                    "Leave out old forecast editions, or split the dataset by plant.");
                return [];
            }

            return [.. entries.Select(Extract)];
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or OverflowException)
        {
            findings.Fault(Everywhere, $"{file.Name.Quoted()} is damaged, encrypted, or not a zip.", "Zip the folder again, with no password.");
            return [];
        }
    }

    // Reads no more than the entry claims to hold, whatever it really unpacks to.
    private static NamedFile Extract(ZipArchiveEntry entry)
    {
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(content);
        return new NamedFile(FileName(entry.FullName), content);
    }

    // Editors and macOS leave hidden companions beside real files.
    private static bool IsCsv(string path) => HasExtension(path, ".csv") && FileName(path) is not ['.' or '~', ..];

    private static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static string FileName(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];
}
