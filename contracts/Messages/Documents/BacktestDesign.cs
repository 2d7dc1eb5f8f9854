using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <summary>What a backtest replays: every contender over every episode.</summary>
/// <param name="WarmUp">Periods with no demand before each episode.</param>
internal sealed record BacktestDesign(
    IReadOnlyList<Contender> Contenders,
    IReadOnlyList<Episode> Episodes,
    int WarmUp,
    bool Isolated,
    int Seed) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    /// <summary>If this is a round of a recommendation.</summary>
    public Race? Race { get; init; }

    public int ReplayCount() => Contenders.Count * Episodes.Count;

    public (Contender Contender, Episode Episode) Replay(int number) =>
        (Contenders[number / Episodes.Count], Episodes[number % Episodes.Count]);
}

/// <param name="Season">The whole seasons that the episode lies in.</param>
/// <param name="From">The first period of the whole backtest.</param>
/// <param name="AllUntil">The end of the history that is used at all.</param>
internal sealed record Episode(Span Span, Span Season, Period From, Period AllUntil)
{
    public Training TrainingAt(Period review, TrainingKind kind) => kind switch
    {
        TrainingKind.Expanding => new(review),
        TrainingKind.Fixed => new(review < From ? review : From),
        TrainingKind.OtherSeasons => new(AllUntil, Season),
        _ => new(AllUntil),
    };
}

internal enum ContenderKind
{
    Policy,

    /// <summary>A policy again, allowed to learn from the periods that it is judged on.</summary>
    InSample,
    Deterministic,
    Forecast,
    Company,
    PerfectInformation,
}

internal sealed record Contender(ContenderKind Kind, Policy Policy)
{
    /// <summary>Whether it just drops out if it cannot plan, and does not end the run.</summary>
    public bool MayFail { get; init; }

    public DateTimeOffset? NotAfter { get; init; }
}
