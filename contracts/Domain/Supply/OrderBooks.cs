namespace Planwright.Contracts.Supply;

/// <summary>What a dataset's <see cref="OrderBook"/> says, together with its open rows.</summary>
internal static class OrderBooks
{
    public static OrderBook Book(this Dataset dataset) => dataset.OrderBook ?? OrderBook.Empty;

    /// <summary>
    /// The goods that a close of the current period takes in. An order that the ERP still listed after the period's end
    /// has not come, whenever it was due.
    /// </summary>
    public static IEnumerable<Receipt> ArrivalsAtClose(this Dataset dataset)
    {
        var now = dataset.Settings.CurrentPeriod;
        var staysOpen = dataset.StaysOpenAtClose();
        return dataset
            .ComingReceipts()
            .Where(row => !staysOpen(row))
            .Concat(dataset.Book().Received)
            .Where(row => row.Period == now);
    }

    /// <summary>Tells the receipts that the ERP still listed after the current period's end.</summary>
    public static Func<Receipt, bool> StaysOpenAtClose(this Dataset dataset)
    {
        var isListed = dataset.Book().Receipts?.IsAfter(dataset.Settings.CurrentPeriod) == true;
        var reported = dataset.LeftOpen();
        return row => row.Order is not null && (isListed || reported.Contains((row.Order, row.Point)));
    }

    /// <summary>
    /// The open work orders that a close of the current period starts. One that the ERP still listed after the period's
    /// end has not started.
    /// </summary>
    public static IEnumerable<FirmStart> WorkOrdersAtClose(this Dataset dataset)
    {
        var now = dataset.Settings.CurrentPeriod;
        var isListed = dataset.Book().Firm?.IsAfter(now) == true;
        var unlisted = dataset.UnconfirmedOrders();
        var reported = dataset.LeftOpen();
        return dataset
            .Firm.Where(row => row.Order is not null && row.Period <= now)
            .Where(row => !isListed || unlisted.Contains(row.Order))
            .Where(row => !reported.Contains((row.Order, dataset.Network.Operations[row.Operation].Output)));
    }

    /// <summary>The numbers of the released orders of which the ERP has said nothing yet.</summary>
    public static HashSet<string?> UnconfirmedOrders(this Dataset dataset) =>
        [.. dataset.Book().Released.Where(order => order.State == ReleaseState.Sent).Select(order => order.Order)];

    /// <summary>The open rows that name an order, as what each will deliver, by order and item.</summary>
    public static ILookup<(string? Order, int Item), Receipt> OpenOrders(this Dataset dataset)
    {
        var network = dataset.Network;
        return dataset
            .Firm.Select(network.OutputOf)
            .Concat(dataset.Receipts)
            .Where(row => row.Order is not null)
            .ToLookup(row => (row.Order, network.Points[row.Point].Item));
    }

    /// <summary>What a start delivers of its operation's own item.</summary>
    public static Receipt OutputOf(this Operation operation, FirmStart start) =>
        new(operation.Output, start.Period + operation.LeadPeriods, operation.Yield * start.Quantity)
        {
            Order = start.Order,
            Supplier = operation.Supplier,
        };

    public static Receipt OutputOf(this Network network, FirmStart start) =>
        network.Operations[start.Operation].OutputOf(start);

    /// <summary>Gives the open rows of a released order, which has none once its operation is gone.</summary>
    public static Func<ReleasedOrder, IEnumerable<Receipt>> OpenRowsOfReleased(this Dataset dataset)
    {
        var open = dataset.OpenOrders();
        var network = dataset.Network;
        var items = network.Operations.ToDictionary(each => each.Name, each => network.Points[each.Output].Item);
        return order => items.TryGetValue(order.Operation, out var item) ? open[(order.CurrentName, item)] : [];
    }

    private static HashSet<(string?, int)> LeftOpen(this Dataset dataset) =>
        [.. dataset.Book().LeftOpen.Select(row => (row.Order, row.Point))];
}
