using System.IO.Compression;
using System.Text;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading;

namespace Planwright.Tests.Unit.Ingestion;

/// <summary>Files as planners save them, and what is read from them in a form that is easy to compare.</summary>
internal static class SavedFiles
{
    /// <summary>A supply side for "bolt", with no periods of its own.</summary>
    public static Tables Plant { get; } = Tables.Bolts.Without("settings").Without("forecasts");

    public static NamedFile Text(string name, string text, Encoding? encoding = null) =>
        new(name, (encoding ?? Encoding.UTF8).GetBytes(text));

    public static NamedFile Zip(string name, params IEnumerable<NamedFile> files) =>
        new(name, Planwright.Common.Documents.Zip.Pack(files));

    public static Dataset Read(params IReadOnlyList<NamedFile> files)
    {
        var (dataset, report) = DatasetReader.Read(files);
        Assert.Empty(report.Faults);
        return dataset;
    }

    public static Finding Fault(params IReadOnlyList<NamedFile> files) =>
        Assert.Single(DatasetReader.Read(files).Report.Faults);

    /// <summary>The demand history, as in "2026-01 bolt 10; 2026-02 bolt 20".</summary>
    public static string History(this Dataset dataset) =>
        string.Join(
            "; ",
            dataset
                .DemandHistory.Select(row =>
                    $"{row.Period} {dataset.Network.Items[dataset.Network.Markets[row.Market].Item].Name} "
                    + $"{row.Quantity}"
                )
                .Order(StringComparer.Ordinal)
        );

    /// <summary>
    /// A workbook of one sheet, given as the XML inside its worksheet element. Style 1 is a date, 2 is 00000, and 3 is
    /// 0%.
    /// </summary>
    public static NamedFile Workbook(string sheetName, string sheet)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        const string Package = "http://schemas.openxmlformats.org/package/2006";
        return Zip(
            "book.xlsx",
            Text("[Content_Types].xml", $"<Types xmlns='{Package}/content-types'/>"),
            Text("_rels/.rels", Relationships(("officeDocument", "xl/workbook.xml"))),
            Text(
                "xl/_rels/workbook.xml.rels",
                Relationships(("worksheet", "worksheets/sheet1.xml"), ("styles", "styles.xml"))
            ),
            Text(
                "xl/workbook.xml",
                $"""
                <workbook {Main} xmlns:r='{Links}'>
                <sheets><sheet name='{sheetName}' sheetId='1' r:id='worksheet'/></sheets></workbook>
                """
            ),
            Text(
                "xl/styles.xml",
                $"""
                <styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts>
                <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/>
                <xf numFmtId='9'/></cellXfs></styleSheet>
                """
            ),
            Text("xl/worksheets/sheet1.xml", $"<worksheet {Main}>{sheet}</worksheet>")
        );

        static string Relationships(params (string Type, string Target)[] links) =>
            $"<Relationships xmlns='{Package}/relationships'>"
            + string.Concat(
                links.Select(link =>
                    $"<Relationship Id='{link.Type}' Type='{Links}/{link.Type}' Target='{link.Target}'/>"
                )
            )
            + "</Relationships>";
    }

    /// <summary>A zip with one more entry, of zeros, which packs to almost nothing.</summary>
    public static NamedFile Padded(NamedFile zip, string entryName, int megabytes)
    {
        using var packed = new MemoryStream();
        using (var source = new ZipArchive(new MemoryStream(zip.Content.ToArray())))
        using (var target = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var entry in source.Entries)
            {
                using var copy = target.CreateEntry(entry.FullName).Open();
                entry.Open().CopyTo(copy);
            }

            using var padding = target.CreateEntry(entryName, CompressionLevel.Fastest).Open();
            var megabyte = new byte[1 << 20];
            for (var written = 0; written < megabytes; written++)
            {
                padding.Write(megabyte);
            }
        }

        return zip with
        {
            Content = packed.ToArray(),
        };
    }
}
