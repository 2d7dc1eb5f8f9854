using System.IO.Compression;
using System.IO.Hashing;

namespace Planwright.Ingestion.Reading.Files;

/// <summary>Unpacks with a look at the checksum, which .NET leaves out. A changed digit still unpacks well.</summary>
internal static class CheckedZip
{
    /// <summary>Reads no more than the entry claims to hold, whatever it really unpacks to.</summary>
    public static byte[] Unpack(ZipArchiveEntry entry)
    {
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(content);
        return Crc32.HashToUInt32(content) == entry.Crc32 ? content : throw new ChecksumException(entry.FullName);
    }
}

/// <param name="entry">The name of the damaged part of an archive.</param>
internal sealed class ChecksumException(string entry) : IOException($"{entry} does not match its checksum.")
{
    public string Entry => entry;
}
