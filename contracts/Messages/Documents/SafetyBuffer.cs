using System.Text.Json.Serialization;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Documents;

/// <summary>
/// The stock that an adaptive plan wants at some points together, against what it cannot answer in time.
/// </summary>
/// <param name="ExposedPeriods">For how many periods errors add up before a new plan can answer them.</param>
/// <param name="StdDev">By period: of the error that the buffer meets.</param>
/// <param name="Level">By period: the expected closing stock that is wanted where nothing limits supply.</param>
internal sealed record SafetyBuffer(
    [property: JsonPropertyName("points")] IReadOnlyList<int> Points,
    [property: JsonPropertyName("reason")] BufferReason Reason,
    [property: JsonPropertyName("exposed_periods")] int ExposedPeriods,
    [property: JsonPropertyName("std_dev")] double[] StdDev,
    [property: JsonPropertyName("level")] double[] Level
)
{
    /// <summary>What a unit costs that is missing.</summary>
    [JsonPropertyName("shortage_cost")]
    public double ShortageCost { get; init; }

    /// <summary>What a unit costs that is left over at a period's end.</summary>
    [JsonPropertyName("holding_cost")]
    public double HoldingCost { get; init; }

    /// <summary>The reason in words, to follow a colon.</summary>
    public string Why()
    {
        var periods = ExposedPeriods.Counted("period");
        var costs =
            $"a unit that is missing costs {ShortageCost.Readable()}, "
            + $"and one that is left over {HoldingCost.Readable()}";
        return Reason switch
        {
            BufferReason.ServiceLevel => $"it meets the errors of {periods}, as far as the stated service level asks",
            BufferReason.Component => $"it meets the errors of {periods} in what is made from it to order; {costs}",
            BufferReason.Material => $"it takes {periods} to get, and later plans may want more of it than this one",
            _ => $"it meets the errors of {periods}; {costs}",
        };
    }
}

internal enum BufferReason
{
    /// <summary>It saves more in sales than it costs to hold.</summary>
    [JsonStringEnumMemberName("demand")]
    Demand,

    /// <summary>The stated service level asks for more than the costs do.</summary>
    [JsonStringEnumMemberName("service-level")]
    ServiceLevel,

    /// <summary>It is a component of what is made to order.</summary>
    [JsonStringEnumMemberName("component")]
    Component,

    /// <summary>It lets later plans start more than this one does.</summary>
    [JsonStringEnumMemberName("material")]
    Material,
}
