using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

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

    public PeriodFigures Figures() => new()
    {
        Period = Period,
        Profit = Accounts.Profit,
        Demand = Demand,
        Sales = Sales,
        Stock = Stock.Sum(point => point.Closing),
        HoldingCost = Accounts.HoldingCost,
        MaterialHoldingCost = MaterialHolding,
        Forecast = Forecast,
        ForecastError = ForecastError,
        PlanNervousness = PlanNervousness,
        MaterialNervousness = MaterialNervousness,
    };
}

/// <summary>A plan as it is passed on: firm starts by operation and period, and capacity reserved for families.</summary>
internal sealed record ReferencePlan(double[][] Starts, IReadOnlyList<Family> Families, IReadOnlyList<Reserve> Reserves);

/// <param name="Scrapped">What had no room, under max_stock or a site's storage.</param>
internal sealed record StockMovement(double Opening, double Arrived, double Used, double Sold, double Scrapped, double Closing);
