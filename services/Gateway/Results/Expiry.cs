using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>What a plan expects to write off at a stock point, at the end of a period.</summary>
/// <param name="Value">At the cheapest cost.</param>
internal sealed record Expiry(int Point, Period Period, double Quantity, double Value)
{
    private const double Negligible = 1e-6;

    /// <summary>By stock point, and then by period.</summary>
    public static List<Expiry> AllOf(RunResult result)
    {
        var costs = CheapestCosts.Of(result.Network, result.Tree.Start);
        return
        [
            .. from point in (result.Evaluation?.Movements ?? []).Index()
            from expired in point.Item.Expired.Index()
            where expired.Item > Negligible
            select new Expiry(
                point.Index,
                result.Tree.Start + expired.Index,
                expired.Item,
                expired.Item * costs[point.Index]
            ),
        ];
    }
}
