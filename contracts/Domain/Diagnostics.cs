using System.Text.Json.Serialization;

namespace Planwright.Contracts;

/// <summary>What a piece of work has to tell the user besides its result.</summary>
internal sealed record Diagnostics
{
    /// <summary>Choices that were made for the user.</summary>
    [JsonPropertyName("notes")]
    public List<string> Notes { get; init; } = [];

    /// <summary>Things that may make the result other than the user meant.</summary>
    [JsonPropertyName("warnings")]
    public List<string> Warnings { get; init; } = [];

    public Diagnostics And(Diagnostics later) =>
        new() { Notes = [.. Notes.Union(later.Notes)], Warnings = [.. Warnings.Union(later.Warnings)] };
}
