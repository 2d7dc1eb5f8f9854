using System.IO.Compression;
using System.Runtime.InteropServices;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>Finds the sheets in what was sent: text files and workbooks, loose or in zips.</summary>
/// <param name="readsJson">Only a batch may be JSON. In a dataset's folder, it is more likely a result.</param>
internal sealed class SourceFiles(Quotas quotas, Findings findings, bool readsJson = false)
{
    private enum Form
    {
        Other,
        Text,
        Workbook,
        Zip,
    }

    public List<SheetSource> Open(IEnumerable<NamedFile> files) =>
        Open(files, inZip: false).ConvertAll(source => Reports.Flatten(source, quotas));

    // The bytes count for more than the name: an upload's body has no name, and many an ERP's ".xls" is text.
    private static Form FormOf(NamedFile file) =>
        file.Content.Span switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] when !IsForeign(file.Name) => Form.Workbook,
            [(byte)'P', (byte)'K', 3, 4, ..] when !IsForeign(file.Name) => Form.Zip,
            _ when HasExtension(file.Name, [".zip"]) => Form.Zip,
            _ when HasExtension(file.Name, [".xls", .. DatasetLimits.TextExtensions]) => Form.Text,
            _ => HasExtension(file.Name, DatasetLimits.WorkbookExtensions) ? Form.Workbook : Form.Other,
        };

    private static bool IsForeign(string name) =>
        !HasExtension(name, ["", ".zip", .. DatasetLimits.TextExtensions, .. DatasetLimits.WorkbookExtensions]);

    private static bool HasExtension(string name, IReadOnlyList<string> extensions) =>
        extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    private static string FileName(string path) => path[(path.LastIndexOfAny(['/', '\\']) + 1)..];

    private static MemoryStream StreamOf(NamedFile file) =>
        MemoryMarshal.TryGetArray(file.Content, out var bytes)
            ? new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
            : new MemoryStream(file.Content.ToArray());

    public static NamedFile Extract(ZipArchiveEntry entry) => new(entry.FullName, CheckedZip.Unpack(entry));

    private List<SheetSource> Open(IEnumerable<NamedFile> files, bool inZip) =>
        [
            .. files
                .OrderBy(file => file.Name, StringComparer.Ordinal)
                .SelectMany(file => Open(file with { Name = FileName(file.Name) }, inZip)),
        ];

    private List<SheetSource> Open(NamedFile file, bool inZip)
    {
        try
        {
            switch (FormOf(file))
            {
                case Form.Text:
                    return TextFile.Open(Path.GetFileNameWithoutExtension(file.Name), file.Content, quotas);
                case Form.Workbook:
                    return WorkbookFile.Read(StreamOf(file), quotas);
                case Form.Zip:
                    return Unzip(file, inZip);
                case Form.Other when readsJson && JsonBatch.IsJson(file):
                    return JsonBatch.Read(file, quotas, findings);
                default:
                    findings.Warn(
                        CellLocation.Dataset,
                        $"{file.Name.Quoted()} is not read.",
                        "Save tables as CSV files or as an Excel workbook."
                    );
                    return [];
            }
        }
        catch (ChecksumException error)
        {
            findings.Fault(
                CellLocation.Dataset,
                $"{file.Name.Quoted()} is damaged: its part {error.Entry.Quoted()} does not match its checksum.",
                "Copy or export it again."
            );
            return [];
        }
        catch (Exception error) when (error is not (LimitPassedException or OutOfMemoryException))
        {
            // A damaged workbook fails wherever the library meets the damage, with whatever exception that line throws.
            findings.Fault(
                CellLocation.Dataset,
                $"{file.Name.Quoted()} is damaged, encrypted, or not a zip or workbook.",
                "Save it anew, unprotected."
            );
            return [];
        }
    }

    private List<SheetSource> Unzip(NamedFile file, bool inZip)
    {
        using var zip = new ZipArchive(StreamOf(file));
        var isWorkbook = zip.Entries.Any(entry =>
            entry.FullName.Equals("[Content_Types].xml", StringComparison.OrdinalIgnoreCase)
        );
        var entries = zip
            .Entries.Where(entry => isWorkbook || DatasetLimits.MayHoldTables(FileName(entry.FullName)))
            .ToList();
        quotas.Bytes.Take(entries.Sum(entry => (double)(ulong)entry.Length));
        return isWorkbook ? WorkbookFile.Read(StreamOf(file), quotas, new WorkbookPackage(zip))
            : inZip ? throw new InvalidDataException("A zip inside a zip could nest without end.")
            : Open(entries.Take(DatasetLimits.Files + 1).Select(Extract), inZip: true);
    }
}
