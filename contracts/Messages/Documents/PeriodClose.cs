using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <summary>A live period, booked: what came of it, and what it hands on to the next.</summary>
/// <param name="Booked">The version that it was booked on, whose stock points the positions refer to.</param>
/// <param name="Stock">Closing stock, by point.</param>
/// <param name="Placed">Orders that were started in it and arrive later.</param>
/// <param name="Plan">What is left of the plan that was carried out.</param>
[Kind("PeriodClose")]
internal sealed record PeriodClose(
    [property: JsonPropertyName("booked")] DocumentId<Dataset> Booked,
    [property: JsonPropertyName("figures")] PeriodFigures Figures,
    [property: JsonPropertyName("stock")] double[] Stock,
    [property: JsonPropertyName("placed")] IReadOnlyList<Receipt> Placed,
    [property: JsonPropertyName("plan")] PreviousPlan Plan
) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;

    /// <summary>By stock point, where stock can expire.</summary>
    [JsonPropertyName("ages")]
    public IReadOnlyDictionary<int, IReadOnlyList<StockLot>> Ages { get; init; } =
        new Dictionary<int, IReadOnlyList<StockLot>>();

    /// <summary>Demand without an order that still waits.</summary>
    [JsonPropertyName("backlog")]
    public IReadOnlyList<Backorder> Backlog { get; init; } = [];

    /// <summary>By customer order of the version that it was booked on: what is still to be delivered.</summary>
    [JsonPropertyName("owed")]
    public double[] Owed { get; init; } = [];
}

/// <summary>A review's plan, with what it was made from.</summary>
internal sealed record ReviewedPlan(
    [property: JsonPropertyName("info")] PlanInfo Info,
    [property: JsonPropertyName("dataset")] DocumentId<Dataset> Dataset,
    [property: JsonPropertyName("outlook")] DocumentId<UncertaintyModel> Uncertainty,
    [property: JsonPropertyName("plan")] DocumentId<Plan> Plan
);
