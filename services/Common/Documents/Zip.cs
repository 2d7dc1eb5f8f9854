using System.IO.Compression;
using Planwright.Contracts.Api;

namespace Planwright.Common.Documents;

/// <summary>Files exactly as they were sent or written, in one piece.</summary>
internal static class Zip
{
    public static byte[] Pack(IEnumerable<NamedFile> files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry(file.Name is "" ? "unnamed" : file.Name, CompressionLevel.Fastest)
                    .Open();
                entry.Write(file.Content.Span);
            }
        }

        return packed.ToArray();
    }
}
