using System.Text.Json.Serialization;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Documents;

/// <summary>What solving a plan again with more capacity has shown.</summary>
/// <param name="Gains">The largest first.</param>
/// <param name="Ample">
/// The plan with <see cref="AmpleFactor"/> times every capacity; null if none was found in time.
/// </param>
internal sealed record CapacityStudy(
    [property: JsonPropertyName("gains")] IReadOnlyList<CapacityGain> Gains,
    [property: JsonPropertyName("ample")] Plan? Ample
)
{
    /// <summary>The share by which a capacity is raised.</summary>
    public const double More = 0.1;

    public const double AmpleFactor = 10;

    /// <summary>The options of each solve: those of the plan, without what only stands beside it.</summary>
    public static RunOptions OptionsOfATrial(RunOptions options, double capacityTimes = 1) =>
        options with
        {
            CapacityFactor = capacityTimes * options.CapacityFactor,
            Points = null,
            Cases = false,
            MoveCost = null,
            SimOpt = false,
            ModelFormat = null,
        };
}

/// <param name="Resource">Null for all of them together.</param>
/// <param name="Gain">In the objective; null if no plan was found in time.</param>
/// <param name="Margin">
/// How far off it may be, since a search stops short of a proof; null if that is not known.
/// </param>
internal sealed record CapacityGain(
    [property: JsonPropertyName("resource")] int? Resource,
    [property: JsonPropertyName("gain")] double? Gain,
    [property: JsonPropertyName("margin")] double? Margin
)
{
    /// <summary>Of the gain. A smaller margin is not worth a sentence.</summary>
    private const double NotableMargin = 0.05;

    /// <summary>A sentence to append, with a space before it; empty if the gain is as good as exact.</summary>
    public string Doubt() =>
        Margin switch
        {
            null => " The search stopped early, so that is not proven.",
            > 1e-6 and var margin when margin > NotableMargin * Gain =>
                $" The search stopped within its gap, so that may be off by {margin.Readable()}.",
            _ => "",
        };
}
