using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <param name="Options">The winner's, as settings.</param>
/// <param name="Against">The deterministic plan with the safety factor that did best.</param>
/// <param name="Gain">What the winner earned above that, on the periods that were held back.</param>
/// <param name="Verdict">All that, in plain words.</param>
public sealed record Recommendation(
    string Policy,
    IReadOnlyDictionary<string, string> Options,
    string Against,
    Span ChosenOn,
    Span TestedOn,
    Difference Gain,
    bool WithinNoise,
    string Verdict
)
{
    /// <summary>How the user plans today, in words.</summary>
    public string? PresentRule { get; init; }

    /// <summary>On <see cref="TestedOn"/>, with stock at cost.</summary>
    public Difference? GainOverPresentRule { get; init; }
}
