using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Returning;

/// <summary>
/// Takes in the orders that a batch reports. Each is counted once, whichever table and number it comes back in, and
/// what has been started or received is kept for the close.
/// </summary>
internal sealed class ReturnedOrders
{
    private readonly Network network;
    private readonly CompleteTables complete;
    private readonly Findings findings;
    private readonly OrderMatcher matcher;
    private readonly ILookup<(string? Order, int Item), SupplyLine> lines;

    /// <summary>The stored dataset, with its released orders under the numbers that they come back with.</summary>
    private readonly Dataset before;

    /// <summary>
    /// When the batch was made: within the current period, or at the end of one that is to be closed.
    /// </summary>
    private readonly CompleteList moment;

    public ReturnedOrders(Dataset stored, IReadOnlyList<SupplyLine> fed, CompleteTables complete, Findings findings)
    {
        this.complete = complete;
        this.findings = findings;
        network = stored.Network;
        matcher = new OrderMatcher(stored, fed, complete, findings);

        // A line that is taken for a released order, and has no number, stands for it.
        var unnamed = stored
            .Book()
            .Released.Select(order => (Order: order, Line: matcher.LineOf(order)))
            .Where(match => match.Line is { Order: null })
            .Select(match =>
                (Key: (Order: (string?)match.Order.CurrentName, Item: KeyOf(match.Line!.Open).Item), Line: match.Line)
            );
        lines = fed.Where(line => line.Order is not null)
            .Select(line => (Key: KeyOf(line.Open), Line: line))
            .Concat(unnamed)
            .ToLookup(each => each.Key, each => each.Line);
        before = Renumbered(stored);
        var now = stored.Settings.CurrentPeriod;
        moment = stored.EndedThrough >= now ? new(stored.EndedThrough.Value, IsAtEnd: true) : new(now, IsAtEnd: false);
    }

    /// <summary>The stored dataset without the rows whose place the batch takes.</summary>
    public Dataset MakeRoom()
    {
        var cleared = complete.Cleared(before);
        return lines.Count == 0
            ? cleared
            : cleared with
            {
                Firm = [.. cleared.Firm.Where(row => !lines.Contains(KeyOf(row)))],
                Receipts = [.. cleared.Receipts.Where(row => !lines.Contains(KeyOf(row)))],
            };
    }

    /// <param name="fed">The dataset with the batch's rows in it.</param>
    /// <param name="counts">Those of the batch.</param>
    public Dataset Booked(Dataset fed, IEnumerable<StockCount> counts)
    {
        var book = before.Book();
        var open = fed.OpenOrders();
        var unconfirmed = before.UnconfirmedOrders();
        var work = before.Firm.Where(row => row.Order is not null).ToList();
        var gone = work.Where(row => !open.Contains(KeyOf(row)) && !lines.Contains(KeyOf(row)))
            .Where(row => IsDone(row.Order, network.OutputOf(row).Period, row))
            .ToList();
        var arrived = before
            .Receipts.Where(row => row.Order is not null)
            .Where(row => !open.Contains(KeyOf(row)) && !lines.Contains(KeyOf(row)) && IsDone(row.Order, row.Period))
            .ToList();
        var done = gone.Select(row => row.Order).Concat(arrived.Select(row => row.Order)).ToHashSet();
        var counted = counts
            .Where(count => count.Period == fed.Settings.CurrentPeriod)
            .Select(count => count.Point)
            .ToHashSet();
        var received = book.Received.Concat(
            arrived.Concat(ReportedReceipts()).Select(row => row with { Period = Unbooked(row.Period) })
        );
        var next = book with
        {
            Released = Followed(book.Released, fed.OpenRowsOfReleased(), done),
            Started = [.. book.Started.Where(row => !IsCalledOff(row)), .. Started(work)],
            Finished =
            [
                .. book.Finished,
                .. gone.Concat(ClosedWork(work)).Select(row => row with { Period = Unbooked(row.Period) }),
            ],
            Received = [.. received.Where(row => !counted.Contains(row.Point))],
            Receipts = complete.Has(Schema.Receipts) ? moment : book.Receipts,
            Firm = complete.Has(Schema.Firm) ? moment : book.Firm,
            Orders = complete.Has(Schema.Orders) ? moment : book.Orders,
        };
        WarnOfUncounted(arrived.Where(row => !counted.Contains(row.Point)).Select(row => row.Order), gone);
        WarnOfStarted(next.Started.Except(book.Started));
        var isBlank = fed.OrderBook is null && complete.IsEmpty && next is { Started: [], Finished: [], Received: [] };
        return isBlank ? fed : fed with { OrderBook = next };

        // Within a period, an order that the ERP has never listed is more likely lost than done.
        bool IsDone(string? order, Period arrives, FirmStart? start = null)
        {
            var isWork = start is not null && !IsPurchase(start) && !complete.Has(Schema.Receipts);
            var due = isWork ? start!.Period : arrives;
            return due <= moment.Period && (moment.IsAtEnd || !unconfirmed.Contains(order));
        }
    }

    private (string? Order, int Item) KeyOf(Receipt row) => (row.Order, network.Points[row.Point].Item);

    private (string? Order, int Item) KeyOf(FirmStart row) => KeyOf(network.OutputOf(row));

    private bool IsPurchase(FirmStart row) => network.KindOf(network.Operations[row.Operation]) == ProposalKind.Buy;

    /// <summary>The nearest period that has begun and is not closed.</summary>
    private Period Unbooked(Period period) =>
        new[] { before.Settings.CurrentPeriod, new[] { period, moment.Period }.Min() }.Max();

    private Dataset Renumbered(Dataset stored)
    {
        if (stored.OrderBook is not { } book || lines.Count == 0)
        {
            return stored;
        }

        var numbers = new Dictionary<(string?, int), string>();
        var released = new List<ReleasedOrder>();
        foreach (var order in book.Released)
        {
            if (matcher.LineOf(order) is { Order: { } number } line && number != order.CurrentName)
            {
                numbers[(order.CurrentName, KeyOf(line.Open).Item)] = number;
                released.Add(order with { ErpOrder = number == order.Order ? null : number });
            }
            else
            {
                released.Add(order);
            }
        }

        return stored with
        {
            Firm = [.. stored.Firm.Select(Renamed)],
            Receipts =
            [
                .. stored.Receipts.Select(row =>
                    row with
                    {
                        Order = numbers.GetValueOrDefault(KeyOf(row)) ?? row.Order,
                    }
                ),
            ],
            OrderBook = book with { Released = released, Started = [.. book.Started.Select(Renamed)] },
        };

        FirmStart Renamed(FirmStart row) => row with { Order = numbers.GetValueOrDefault(KeyOf(row)) ?? row.Order };
    }

    /// <summary>A purchase is paid for as the ERP has it. Work has used the inputs of all that was started.</summary>
    private IEnumerable<FirmStart> Started(List<FirmStart> work) =>
        from order in work.GroupBy(KeyOf)
        let reported = lines[order.Key].Where(line => !line.IsWorkOrder).Sum(line => line.Total)
        let unstarted = lines[order.Key].Where(line => line.IsWorkOrder).Sum(line => line.Total)
        let ordered = order.Sum(row => network.OutputOf(row).Quantity)
        where reported > 0
        from row in order
        let share = IsPurchase(row) || unstarted > 0 ? reported / ordered : 1
        let isAhead = IsPurchase(row) && row.Period > moment.Period
        select row with
        {
            Quantity = share * row.Quantity,
            Period = isAhead ? row.Period : Unbooked(row.Period),
        };

    /// <summary>Work orders that the batch reports as closed, and as no receipt.</summary>
    private IEnumerable<FirmStart> ClosedWork(List<FirmStart> work) =>
        from order in work.GroupBy(KeyOf)
        where lines[order.Key].All(line => line.IsWorkOrder)
        let done = lines[order.Key].Sum(line => line.Done)
        let ordered = order.Sum(row => network.OutputOf(row).Quantity)
        let left = lines[order.Key].Sum(line => line.Open.Quantity)
        where done > 0 && ordered > left
        let first = order.First()
        select first with
        {
            Quantity = (left > 0 ? Math.Min(done, ordered - left) : done) / network.Operations[first.Operation].Yield,
        };

    /// <summary>Whether an order that had come back as a receipt is now cancelled, or is a work order again.</summary>
    private bool IsCalledOff(FirmStart started) =>
        lines.Contains(KeyOf(started)) && lines[KeyOf(started)].All(line => line.IsWorkOrder || line.Total == 0);

    /// <summary>
    /// What the lines say has come since they were stored. Outside a complete list, that holds only for the orders that
    /// began here or in the table firm: other senders report their goods by a count.
    /// </summary>
    private IEnumerable<Receipt> ReportedReceipts()
    {
        var stored = before.OpenOrders();
        var followed = before
            .Book()
            .Released.Select(order => (string?)order.CurrentName)
            .Concat(before.Firm.Concat(before.Book().Started).Select(row => row.Order))
            .ToHashSet();
        var come =
            from order in lines
            where complete.Has(Schema.Receipts) || followed.Contains(order.Key.Order)
            let receipts = order.Where(line => !line.IsWorkOrder).ToList()
            let fall = stored[order.Key].Sum(row => row.Quantity) - order.Sum(line => line.Open.Quantity)
            let quantity = Math.Min(fall, receipts.Sum(line => line.Done))
            where quantity > 0
            select receipts[0].Open with
            {
                Quantity = quantity,
            };
        return come;
    }

    private List<ReleasedOrder> Followed(
        IReadOnlyList<ReleasedOrder> released,
        Func<ReleasedOrder, IEnumerable<Receipt>> openRows,
        HashSet<string?> done
    )
    {
        var followed = released.Select(order => order with { State = StateOf(order) }).ToList();
        Warn(
            ReleaseState.Sent,
            ReleaseState.Missing,
            "The list lacks released orders that the ERP has never reported, so they no longer count",
            "Enter them in the ERP, or plan and release again."
        );
        Warn(
            ReleaseState.Withdrawn,
            ReleaseState.Confirmed,
            "Orders that were withdrawn are open in the ERP, so they count again",
            "Cancel them in the ERP."
        );
        return followed;

        ReleaseState StateOf(ReleasedOrder order) =>
            order.State switch
            {
                ReleaseState.Withdrawn when matcher.LineOf(order) is not { Total: > 0 } => order.State,
                _ when matcher.LineOf(order) is not null => ReleaseState.Confirmed,
                ReleaseState.Sent when done.Contains(order.Order) => ReleaseState.Confirmed,
                ReleaseState.Sent when !openRows(order).Any() => ReleaseState.Missing,
                _ => order.State,
            };

        void Warn(ReleaseState from, ReleaseState to, string cause, string mend)
        {
            var changed = released.Where((order, at) => order.State == from && followed[at].State == to).ToList();
            if (changed.Count > 0)
            {
                findings.Warn(new("batch"), $"{cause}: {changed.Select(order => order.Order).Listed(most: 5)}.", mend);
            }
        }
    }

    private void WarnOfUncounted(IEnumerable<string?> arrived, List<FirmStart> finished)
    {
        var orders = arrived.Concat(finished.Select(row => row.Order)).OfType<string>().Distinct().ToList();
        if (orders.Count > 0)
        {
            findings.Warn(
                new("batch"),
                "Orders that were due have left the list, and the close will book them as delivered: "
                    + $"{orders.Select(order => order.Quoted()).Listed(most: 5)}.",
                "Send the stock with the list, and cancelled orders with that status."
            );
        }
    }

    private void WarnOfStarted(IEnumerable<FirmStart> started)
    {
        var orders = started
            .Where(row => network.Operations[row.Operation].Inputs.Count > 0)
            .Select(row => $"{row.Order}".Quoted())
            .ToList();
        if (orders.Count > 0 && !moment.IsAtEnd)
        {
            findings.Warn(
                new(Schema.Receipts.Name),
                $"Work orders have started, and the close will take their inputs from stock: {orders.Listed(most: 5)}. "
                    + "Until then, plans count on those inputs.",
                "To plan again within this period, send the stock with its as_of date."
            );
        }
    }
}
