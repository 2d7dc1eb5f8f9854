using System.Text.Json.Serialization;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Documents;

/// <summary>How large a plan's model will be, as far as is known before it is built.</summary>
/// <param name="Nodes">Of the scenario tree.</param>
/// <param name="Width">The stock points, operations and markets, each of which has variables at every node.</param>
/// <param name="IsSearched">Whether it takes many solves, as whole numbers and studies do.</param>
internal sealed record PlanSize(
    [property: JsonPropertyName("scenarios")] int Scenarios,
    [property: JsonPropertyName("periods")] int Periods,
    [property: JsonPropertyName("nodes")] int Nodes,
    [property: JsonPropertyName("width")] int Width,
    [property: JsonPropertyName("searched")] bool IsSearched
)
{
    // From here a plan takes seconds, beside which the start of a process is little.
    private const long LargeBytes = 150_000_000;
    private const long LargeSearchedCells = 5_000;

    private const long BytesToEvaluateACell = 300;

    /// <summary>Whether output is uncertain, so that each scenario has starts of its own.</summary>
    [JsonPropertyName("shortfalls")]
    public bool HasShortfalls { get; init; }

    [JsonIgnore]
    public long Cells => (long)Nodes * Width;

    [JsonIgnore]
    public bool IsLarge => Cells * BytesToSolveACell >= LargeBytes || (IsSearched && Cells >= LargeSearchedCells);

    // From the measured peaks of the examples. A search's tree grows with time, so its figure is on the low side.
    private long BytesToSolveACell =>
        IsSearched ? 4500
        : HasShortfalls ? 3000
        : 1500;

    public static PlanSize Of(Network network, ScenarioTree tree, RunOptions options) =>
        new(
            tree.Scenarios.Count,
            tree.Periods,
            tree.Nodes.Count,
            network.Points.Count + network.Operations.Count + network.Markets.Count,
            options is { WholeUnits: true } or { Families: > 0 } or { SimOpt: true } or { Risk: not null }
                || network.HasLots()
        )
        {
            HasShortfalls = tree.Shortfalls.Count > 0,
        };

    public MemoryNeed ToSolve() => Need("Solving", BytesToSolveACell);

    public MemoryNeed ToEvaluate() => Need("Checking", BytesToEvaluateACell);

    private MemoryNeed Need(string doing, long bytesInACell) =>
        new(
            bytesInACell * Cells,
            $"{doing} {Scenarios.Counted("scenario")} of {Periods.Counted("period")} for {Width:N0} stock points, "
                + $"operations and markets",
            Scenarios > 1
                ? "Use fewer scenarios or branches, or a shorter horizon"
                : "Use a shorter horizon or fewer items"
        );
}

/// <summary>The estimated peak memory of some work.</summary>
/// <param name="Work">Begins a sentence that goes on with "needs".</param>
/// <param name="Mend">What to reduce.</param>
internal sealed record MemoryNeed(long Bytes, string Work, string Mend)
{
    public static string InWords(long bytes) =>
        bytes < 1L << 30 ? $"{bytes >> 20} MB" : $"{(double)bytes / (1 << 30):0.0} GB";
}
