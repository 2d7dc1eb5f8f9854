using System.Text.Json;
using System.Text.Json.Serialization;
using Planwright.Contracts;

namespace Planwright.Common.Documents.Parts;

/// <summary>The stored document of a dataset version: the digests of its parts.</summary>
/// <param name="Rest">The dataset without its lists.</param>
/// <param name="Lists">The indexes of each list, in order, by the list's name.</param>
[Kind("VersionManifest")]
internal sealed record VersionManifest(
    [property: JsonPropertyName("rest")] string Rest,
    [property: JsonPropertyName("lists")] IReadOnlyDictionary<string, string[]> Lists
)
{
    /// <returns>Null for a document that is stored whole. Those are gzipped, and a manifest is not.</returns>
    public static VersionManifest? From(byte[] stored) =>
        stored is [(byte)'{', ..] ? JsonSerializer.Deserialize<VersionManifest>(stored, Json.Options) : null;

    public IEnumerable<string> Digests() => Lists.Values.SelectMany(indexes => indexes).Prepend(Rest);

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, Json.Options);
}
