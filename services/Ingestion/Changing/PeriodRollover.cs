using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading;

namespace Planwright.Ingestion.Changing;

/// <summary>Opens the next period: with the stock, open orders and plan that the closed one leaves.</summary>
internal static class PeriodRollover
{
    /// <param name="latest">It may have had batches since <paramref name="booked"/>, and they are kept.</param>
    public static Dataset Forward(Dataset latest, Dataset booked, PeriodClose close, Diagnostics diagnostics)
    {
        var closed = close.Figures.Period;
        if (latest.Settings.CurrentPeriod != closed || !latest.Network.HasShapeOf(booked.Network))
        {
            throw PlanwrightException.Conflict(
                $"The dataset was replaced or rolled on while {closed} was being closed, and is left as it is."
            );
        }

        if (latest.Scenarios.Count > 0)
        {
            diagnostics.Warnings.Add(
                "The dataset's own scenarios were for the old horizon, so plans now go by its forecasts and history."
            );
        }

        // A count or a receipt that came in since the booking changes the closing stock by as much.
        var then = Available(booked);
        var now = Available(latest);
        var stock = close.Stock.Select((closing, point) => Math.Max(0, closing + (now[point] - then[point])));
        var cut = latest.CutAtClose(closed);
        var rolled = cut with
        {
            Settings = latest.Settings with { CurrentPeriod = closed + 1 },
            Network = latest.Network.WithStock(stock),
            Receipts = [.. cut.Receipts, .. close.Placed],
            Previous = close.Plan,
        };
        return rolled.WithCountsTaken();
    }

    private static double[] Available(Dataset dataset) =>
        [
            .. dataset.Network.Points.Zip(new Schedule(dataset, periods: 1).Receipts, (point, receipts) =>
                point.OnHand + receipts[0]
            ),
        ];
}
