using System.Text.Json.Serialization;
using Planwright.Contracts.Messages;

namespace Planwright.Solver;

// The solver and its child process are one program, and exchange these as lines of JSON.

/// <param name="Documents">All that the command names, packed; null for one that the last order had too.</param>
internal sealed record ChildOrder(
    [property: JsonPropertyName("command")] SolvePlan Command,
    [property: JsonPropertyName("documents")] IReadOnlyDictionary<Guid, byte[]?> Documents
);

/// <summary>Word of progress, or else the one answer to an order.</summary>
internal sealed record ChildReport
{
    [JsonPropertyName("progress")]
    public string? Progress { get; init; }

    [JsonPropertyName("solved")]
    public PlanSolved? Solved { get; init; }

    /// <summary>The document that <see cref="Solved"/> names, packed.</summary>
    [JsonPropertyName("plan")]
    public byte[]? Plan { get; init; }

    [JsonPropertyName("failed")]
    public StepFailed? Failed { get; init; }
}
