using System.Text.Json.Serialization;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <summary>What a backtest replays: every contender over every episode.</summary>
/// <param name="WarmUp">Periods with no demand before each episode.</param>
[Kind("BacktestDesign")]
internal sealed record BacktestDesign(
    [property: JsonPropertyName("contenders")] IReadOnlyList<BacktestPolicy> Contenders,
    [property: JsonPropertyName("episodes")] IReadOnlyList<Episode> Episodes,
    [property: JsonPropertyName("warm_up")] int WarmUp,
    [property: JsonPropertyName("isolated")] bool Isolated,
    [property: JsonPropertyName("seed")] int Seed
) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    /// <summary>If this is a round of a recommendation.</summary>
    [JsonPropertyName("race")]
    public PolicySelection? Selection { get; init; }

    public int TrialCount() => Contenders.Count * Episodes.Count;

    public (BacktestPolicy Contender, Episode Episode) Replay(int number) =>
        (Contenders[number / Episodes.Count], Episodes[number % Episodes.Count]);
}

/// <param name="Season">The whole seasons that the episode lies in.</param>
/// <param name="From">The first period of the whole backtest.</param>
/// <param name="AllUntil">The end of the history that is used at all.</param>
internal sealed record Episode(
    [property: JsonPropertyName("span")] Span Span,
    [property: JsonPropertyName("season")] Span Season,
    [property: JsonPropertyName("from")] Period From,
    [property: JsonPropertyName("all_until")] Period AllUntil
)
{
    public TrainingWindow TrainingAt(Period review, TrainingKind kind) =>
        kind switch
        {
            TrainingKind.Expanding => new(review),
            TrainingKind.Fixed => new(review < From ? review : From),
            TrainingKind.OtherSeasons => new(AllUntil, Season),
            _ => new(AllUntil),
        };
}

internal enum BacktestPolicyKind
{
    [JsonStringEnumMemberName("policy")]
    Policy,

    /// <summary>A policy again, allowed to learn from the periods that it is judged on.</summary>
    [JsonStringEnumMemberName("in-sample")]
    InSample,

    [JsonStringEnumMemberName("deterministic")]
    Deterministic,

    [JsonStringEnumMemberName("forecast")]
    Forecast,

    [JsonStringEnumMemberName("company")]
    Company,

    [JsonStringEnumMemberName("perfect-information")]
    PerfectInformation,
}

internal sealed record BacktestPolicy(
    [property: JsonPropertyName("kind")] BacktestPolicyKind Kind,
    [property: JsonPropertyName("policy")] Policy Policy
)
{
    /// <summary>Whether it just drops out if it cannot plan, and does not end the run.</summary>
    [JsonPropertyName("may_fail")]
    public bool MayFail { get; init; }

    [JsonPropertyName("not_after")]
    public DateTimeOffset? NotAfter { get; init; }
}
