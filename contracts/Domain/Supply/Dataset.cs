using Planwright.Contracts.Documents;

namespace Planwright.Contracts.Supply;

/// <summary>One checked version of a user's tables. Read demand through <see cref="KnownDemand"/>, which hides the future.</summary>
internal sealed record Dataset(Settings Settings, Network Network) : IDocument
{
    public static ServiceName Owner => ServiceName.Ingestion;

    public IReadOnlyList<CalendarEntry> Calendar { get; init; } = [];

    public IReadOnlyList<Receipt> Receipts { get; init; } = [];

    public IReadOnlyList<FirmStart> Firm { get; init; } = [];

    /// <summary>Counts that wait for their period to open.</summary>
    public IReadOnlyList<StockCount> StockCounts { get; init; } = [];

    public IReadOnlyList<Forecast> Forecasts { get; init; } = [];

    public IReadOnlyList<Demand> DemandHistory { get; init; } = [];

    /// <summary>Where fed returns exceed a period's sales, the negative total, to which later lines add.</summary>
    public IReadOnlyList<Demand> ExcessReturns { get; init; } = [];

    public IReadOnlyList<ProductionReport> ProductionHistory { get; init; } = [];

    public IReadOnlyList<GivenScenario> Scenarios { get; init; } = [];

    public IReadOnlyList<PastStart> PastPlans { get; init; } = [];

    public PreviousPlan? Previous { get; init; }

    /// <summary>The last period that a batch has asked to close. For its feeds that period is over, though it may still be open.</summary>
    public Period? EndedThrough { get; init; }

    /// <summary>Set only by a backtest. Otherwise a plan learns from all that is before the current period.</summary>
    public Training? Training { get; init; }

    /// <summary>Set only by a backtest that isolates its episodes.</summary>
    public Span? DemandOnlyIn { get; init; }
}

/// <param name="CurrentPeriod">The first period to plan.</param>
/// <param name="OrdersKnown">Whether the current period's demand is seen before its starts are decided.</param>
/// <param name="Options">Run options that stand in the settings table, by name.</param>
internal sealed record Settings(
    Period CurrentPeriod,
    int Horizon,
    int? SeasonLength,
    bool OrdersKnown,
    IReadOnlyDictionary<string, string> Options)
{
    /// <summary>The settings that say how files are written, by name. They hold for feeds too.</summary>
    public IReadOnlyDictionary<string, string> Conventions { get; init; } = new Dictionary<string, string>();

    public bool InHorizon(Period period) => period >= CurrentPeriod && period < CurrentPeriod + Horizon;
}

internal sealed record CalendarEntry(int Resource, Period Period, double? Capacity, double? OvertimeCapacity);

internal sealed record Receipt(int Point, Period Period, double Quantity);

/// <summary>What a point holds at the start of a period.</summary>
internal sealed record StockCount(int Point, Period Period, double Quantity);

internal sealed record FirmStart(int Operation, Period Period, double Quantity);

/// <param name="MadeIn">The edition; null for a forecast that has always been known.</param>
internal sealed record Forecast(int Market, Period Period, Period? MadeIn, double Quantity, double? StdDev);

internal sealed record Demand(int Market, Period Period, double Quantity);

internal sealed record ProductionReport(int Operation, Period Period, double Planned, double Actual);

/// <summary>A start in the plan that the company itself made at the review <paramref name="MadeIn"/>.</summary>
internal sealed record PastStart(int Operation, Period MadeIn, Period Period, double Quantity);

/// <summary>A scenario that the user wrote.</summary>
internal sealed record GivenScenario(string Name, double Probability, IReadOnlyList<Demand> Demand, IReadOnlyList<Shortfall> Shortfalls);

/// <summary>Planned less actual output.</summary>
internal sealed record Shortfall(int Operation, Period Period, double Quantity);
