using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <summary>A live period, booked: what came of it, and what it hands on to the next.</summary>
/// <param name="Booked">The version that it was booked on, whose stock points the positions refer to.</param>
/// <param name="Stock">Closing stock, by point.</param>
/// <param name="Placed">Orders that were started in it and arrive later.</param>
/// <param name="Plan">What is left of the plan that was carried out.</param>
internal sealed record PeriodClose(
    DocumentId<Dataset> Booked,
    PeriodFigures Figures,
    double[] Stock,
    IReadOnlyList<Receipt> Placed,
    PreviousPlan Plan) : IDocument
{
    public static ServiceName Owner => ServiceName.Evaluation;
}

/// <summary>A review's plan, with what it was made from.</summary>
internal sealed record ReviewedPlan(PlanInfo Info, DocumentId<Dataset> Dataset, DocumentId<Outlook> Outlook, DocumentId<Plan> Plan);
