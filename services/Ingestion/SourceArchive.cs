using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Planwright.Contracts.Api;

namespace Planwright.Ingestion;

/// <summary>The files of an upload, exactly as they were sent.</summary>
internal static class SourceArchive
{
    /// <summary>The same for the same files, in whatever order they come.</summary>
    public static string Fingerprint(IEnumerable<NamedFile> files)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in files.OrderBy(file => file.Name, StringComparer.Ordinal))
        {
            hash.AppendData(Encoding.UTF8.GetBytes($"{file.Name}\0{file.Content.Length}\0"));
            hash.AppendData(file.Content.Span);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    public static byte[] Pack(IEnumerable<NamedFile> files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var file in files)
            {
                using var entry = zip.CreateEntry(file.Name, CompressionLevel.Fastest).Open();
                entry.Write(file.Content.Span);
            }
        }

        return packed.ToArray();
    }
}
