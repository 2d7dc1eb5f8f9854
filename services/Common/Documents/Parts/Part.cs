using System.Security.Cryptography;
using System.Text.Json;
using Planwright.Contracts;

namespace Planwright.Common.Documents.Parts;

/// <summary>A piece of a dataset version on its way to the store, which may have it already.</summary>
/// <param name="Digest">A hash of its JSON.</param>
/// <param name="Pack">Gives its gzipped JSON.</param>
internal sealed record Part(string Digest, Func<byte[]> Pack)
{
    private const int DigestBytes = 20;

    /// <summary>Of an index: the blocks that it lists.</summary>
    public IReadOnlyList<Part> Listed { get; private init; } = [];

    public static string DigestOf(ReadOnlySpan<byte> json) =>
        Convert.ToHexStringLower(SHA256.HashData(json).AsSpan(0, DigestBytes));

    public static Part Of<T>(T value)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(value, Json.Options);
        return new Part(DigestOf(json), () => Gzip.Compress(json));
    }

    public static Part IndexOf(IReadOnlyList<Part> blocks) =>
        Of(blocks.Select(block => block.Digest).ToArray()) with
        {
            Listed = blocks,
        };

    public static string[] ListedIn(byte[] packedIndex) => Gzip.Unpack<string[]>(packedIndex);
}
