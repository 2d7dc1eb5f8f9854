using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Documents;

/// <summary>What a backtest replays: every contender over every episode.</summary>
/// <param name="WarmUp">Periods with no demand before each episode.</param>
internal sealed record BacktestDesign(IReadOnlyList<Contender> Contenders, IReadOnlyList<Episode> Episodes, int WarmUp, bool Isolated, int Seed) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    /// <summary>If this is a round of a recommendation.</summary>
    public Race? Race { get; init; }

    public int ReplayCount() => Contenders.Count * Episodes.Count;

    public (Contender Contender, Episode Episode) Replay(int number) => (Contenders[number / Episodes.Count], Episodes[number % Episodes.Count]);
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

/// <summary>One contender's way through one episode.</summary>
/// <param name="Bound">For perfect information: the profit that nothing can beat, if the episode can be planned at all.</param>
internal sealed record EpisodeLog(IReadOnlyList<ReviewLog> Reviews, double? Bound = null) : IDocument
{
    public const string OutOfTime = "The time budget ran out.";

    public static ServiceName Owner => ServiceName.Evaluation;

    /// <summary>Why the contender dropped out, if it did.</summary>
    public string? GaveUp { get; init; }
}

/// <summary>One period: the plan that was made, and what came of it.</summary>
/// <param name="Stock">By stock point.</param>
/// <param name="ForecastError">The sum over markets of the distance between forecast and demand.</param>
internal sealed record ReviewLog(
    Period Period,
    ReferencePlan Plan,
    Accounts Accounts,
    IReadOnlyList<StockMovement> Stock,
    double Demand,
    double Sales,
    double Forecast,
    double ForecastError)
{
    public bool IsWarmUp { get; init; }

    public double MaterialHolding { get; init; }

    /// <summary>By how much stock and open orders rose in the period, at what they cost to make.</summary>
    public double StockGain { get; init; }

    /// <summary>Against the review before; null at the first.</summary>
    public double? PlanNervousness { get; init; }

    public double? MaterialNervousness { get; init; }
}

/// <summary>A plan as it is passed on: firm starts by operation and period, and capacity reserved for families.</summary>
internal sealed record ReferencePlan(double[][] Starts, IReadOnlyList<Family> Families, IReadOnlyList<Reserve> Reserves);

/// <param name="Scrapped">What had no room, under max_stock or a site's storage.</param>
internal sealed record StockMovement(double Opening, double Arrived, double Used, double Sold, double Scrapped, double Closing);

internal sealed record BacktestResult(BacktestDesign Design, IReadOnlyList<Standing> Standings, IReadOnlyList<DocumentId<EpisodeLog>> Logs) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    public Race? Race { get; init; }

    public Recommendation? Recommendation { get; init; }
}

/// <summary>How one contender did.</summary>
internal sealed record Standing(Contender Contender, Kpis Overall, IReadOnlyList<Kpis> ByEpisode);

/// <summary>Money is summed over episodes, and nervousness averaged. A figure that does not apply to a contender is null.</summary>
internal sealed record Kpis
{
    public double? Profit { get; init; }

    public double? ServiceLevel { get; init; }

    public double? HoldingCost { get; init; }

    public double? GoodsHoldingCost { get; init; }

    public double? MaterialHoldingCost { get; init; }

    public double? PlanNervousness { get; init; }

    public double? MaterialNervousness { get; init; }

    /// <summary>One less the absolute error of the forecast for the coming period, as a share of demand.</summary>
    public double? ForecastAccuracy { get; init; }

    /// <summary>By how much that forecast was too high, as a share of demand.</summary>
    public double? ForecastBias { get; init; }

    /// <summary>Profit above the deterministic plan's.</summary>
    public Difference? Gain { get; init; }

    /// <summary>Out of sample less in sample, as a share of in sample.</summary>
    public Regret? Regret { get; init; }
}

/// <param name="Low">With <paramref name="High"/>, a 95% confidence interval over episodes; null with only one.</param>
internal sealed record Difference(double Total, double? Low, double? High)
{
    public override string ToString() => Total.Readable() + (High - Total is { } margin ? $" ± {margin.Readable()}" : "");
}

internal sealed record Regret(double? Profit, double? ServiceLevel, double? HoldingCost);
