using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Evaluation.Backtesting;

/// <summary>
/// Carries a review out against its period's demand, and books the result. Backtests and live closes share it.
/// </summary>
internal sealed class Playout(Dataset world, IEngine engine, CancellationToken cancellation)
{
    private readonly ShopFloor floor = new(world, engine, cancellation);
    private readonly Nervousness nervousness = new(world.Network);
    private readonly double[] unitCosts = EarliestArrivals.UnitCosts(world.Network, new FlowGraph(world.Network));

    /// <param name="before">The plan of the period before, to measure nervousness against.</param>
    public PlayedPeriod Play(Period period, Position position, Review review, double[] demand, ReferencePlan? before)
    {
        var available = position.AvailableIn(period);
        var happened = floor.Run(period, available, review.Commitment, demand);
        var closed = PeriodBooks.Close(world, period, position, available, demand, happened);
        var sales = happened.Sales.Sum(sale => sale.Quantity);
        var error = demand.Zip(review.Forecast, (actual, forecast) => Math.Abs(actual - forecast)).Sum();
        var log = new ReviewLog(
            period,
            review.Plan,
            closed.Accounts,
            closed.Stock,
            demand.Sum(),
            sales,
            review.Forecast.Sum(),
            error
        )
        {
            MaterialHolding = closed.MaterialHolding,
            StockGain = closed.Next.ValueAt(unitCosts) - position.ValueAt(unitCosts),
            PlanNervousness = before is null ? null : nervousness.OfProduction(before, review.Plan),
            MaterialNervousness = before is null ? null : nervousness.OfMaterials(before, review.Plan),
        };
        return new PlayedPeriod(log, closed.Next, happened.Started);
    }

    public double[] ByMarket(IEnumerable<Demand> rows)
    {
        var demand = new double[world.Network.Markets.Count];
        foreach (var row in rows)
        {
            demand[row.Market] = row.Quantity;
        }

        return demand;
    }
}

/// <param name="Started">By operation.</param>
internal sealed record PlayedPeriod(ReviewLog Log, Position Next, double[] Started);
