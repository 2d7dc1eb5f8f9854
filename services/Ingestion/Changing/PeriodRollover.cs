using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Ingestion.Reading;

namespace Planwright.Ingestion.Changing;

/// <summary>Opens the next period: with the stock, backlog, open orders and plan that the closed one leaves.</summary>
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
            Settings = latest.Settings with { CurrentPeriod = closed + 1, AsOf = null },
            Network = latest.Network.WithStock([.. stock], close.Ages),
            Backlog = Backlog(latest, booked, close),
            Orders = latest.Book().Orders?.IsAfter(closed) == true ? latest.Orders : Orders(latest, booked, close),
            Previous = close.Plan,
        };
        return rolled.WithOpenOrders(latest, booked, close, diagnostics).WithCountsTaken();
    }

    /// <summary>A backlog that was fed since the booking changes the closing one by as much.</summary>
    private static List<Backorder> Backlog(Dataset latest, Dataset booked, PeriodClose close)
    {
        var change = close
            .Backlog.Concat(booked.Backlog.Select(row => row with { Quantity = -row.Quantity }))
            .Select(row => row with { Market = MarketIn(latest, booked, row.Market) });
        return
        [
            .. latest
                .Backlog.Concat(change)
                .GroupBy(row => row.Market, (market, rows) => new Backorder(market, rows.Sum(row => row.Quantity)))
                .Where(row => row.Quantity > 1e-9),
        ];
    }

    /// <summary>
    /// What the close delivered is shipped. An order that was fed since the booking stays as it was fed.
    /// </summary>
    private static List<CustomerOrder> Orders(Dataset latest, Dataset booked, PeriodClose close)
    {
        var owed = booked
            .Orders.Zip(close.Owed)
            .GroupBy(
                order => order.First with { Market = MarketIn(latest, booked, order.First.Market) },
                order => order.Second
            )
            .ToDictionary(alike => alike.Key, alike => new Queue<double>(alike));
        return [.. latest.Orders.Select(AfterClose).OfType<CustomerOrder>()];

        CustomerOrder? AfterClose(CustomerOrder order) =>
            owed.GetValueOrDefault(order) is { Count: > 0 } left ? order.Owing(left.Dequeue()) : order;
    }

    /// <summary>A batch can add markets, and so move the others.</summary>
    private static int MarketIn(Dataset latest, Dataset booked, int market)
    {
        var points = booked.Network.Markets[market].Points;
        return latest.Network.Markets.ElementAtOrDefault(market)?.Points.SequenceEqual(points) == true
            ? market
            : latest.Network.Markets.Index().First(other => other.Item.Points.SequenceEqual(points)).Index;
    }

    private static double[] Available(Dataset dataset)
    {
        var arriving = dataset.ArrivalsAtClose().ToLookup(row => row.Point, row => row.Quantity);
        return [.. dataset.Network.Points.Select((point, index) => point.OnHand + arriving[index].Sum())];
    }
}
