using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Returning;

/// <summary>Finds the released orders among a batch's lines, also where the ERP has given them new numbers.</summary>
internal sealed class OrderMatcher
{
    private readonly Dataset stored;
    private readonly Network network;
    private readonly Findings findings;
    private readonly Dictionary<string, SupplyLine> matches = [];
    private readonly HashSet<SupplyLine> taken = [];
    private readonly Dictionary<string, Operation> operations;

    public OrderMatcher(Dataset stored, IReadOnlyList<SupplyLine> lines, CompleteTables complete, Findings findings)
    {
        this.stored = stored;
        this.findings = findings;
        network = stored.Network;
        operations = network.Operations.ToDictionary(operation => operation.Name);
        var released = stored.Book().Released.Where(order => operations.ContainsKey(order.Operation)).ToList();
        MatchByNumber(released, lines);
        MatchByLikeness(released, lines, complete);
    }

    /// <summary>The line that a released order has come back as, if it has.</summary>
    public SupplyLine? LineOf(ReleasedOrder order) => matches.GetValueOrDefault(order.Order);

    private int ItemOf(SupplyLine line) => network.Points[line.Open.Point].Item;

    private void MatchByNumber(List<ReleasedOrder> released, IReadOnlyList<SupplyLine> lines)
    {
        var byOrder = lines.ToLookup(line => (line.Order, ItemOf(line)));
        var byReference = lines.ToLookup(line => (line.ReleasedAs, ItemOf(line)));
        foreach (var order in released)
        {
            var item = network.Points[operations[order.Operation].Output].Item;
            var own = byReference[(order.Order, item)]
                .Concat(byOrder[(order.CurrentName, item)])
                .Concat(byOrder[(order.Order, item)])
                .ToList();
            if (own.Count > 0)
            {
                matches[order.Order] = own[0];
                taken.UnionWith(own);
            }
        }
    }

    /// <summary>
    /// A complete list must hold each order somehow, so the most alike of its new lines is taken. Any other batch may
    /// bring an order that has nothing to do with ours, so there only a line that fits exactly is.
    /// </summary>
    private void MatchByLikeness(List<ReleasedOrder> released, IReadOnlyList<SupplyLine> lines, CompleteTables complete)
    {
        var open = stored.OpenOrders();
        var unnamed = stored.Receipts.Where(row => row.Order is null).ToHashSet();
        var newLines = lines
            .Where(line => line.Total > 0 && line.ReleasedAs is null && !taken.Contains(line))
            .Where(line =>
                line.Order is null ? !unnamed.Contains(line.Open) : !open.Contains((line.Order, ItemOf(line)))
            )
            .ToLookup(line => line.Open.Point);
        var pairs =
            from order in released
            where !matches.ContainsKey(order.Order)
            from row in RowsToMatch(order).Take(1)
            from line in newLines[row.Point]
            where line.Open.Supplier is null || row.Supplier is null || line.Open.Supplier == row.Supplier
            let gap = Math.Abs(line.Total - row.Quantity) / Math.Max(line.Total, row.Quantity)
            let delay = Math.Abs(line.Open.Period - row.Period)
            orderby gap + delay / 2.0
            select (Order: order, Line: line, Fits: delay == 0 && (gap < 1e-6 || line.Order is null));

        var doubtful = new List<(ReleasedOrder Order, SupplyLine Line)>();
        var guessed = new List<(ReleasedOrder Order, SupplyLine Line)>();
        foreach (var (order, line, fits) in pairs.Where(pair => IsFree(pair.Order, pair.Line)))
        {
            if (fits || complete.Holds(line))
            {
                matches[order.Order] = line;
                taken.Add(line);
                guessed.Add((order, line));
            }
            else if (order.State == ReleaseState.Sent)
            {
                doubtful.Add((order, line));
            }
        }

        Warn(guessed, "is taken for", "New lines are taken for released orders, and replace them");
        Warn(
            doubtful.FindAll(pair => IsFree(pair.Order, pair.Line)),
            "beside",
            "New lines may be released orders under other numbers, and both are counted"
        );

        bool IsFree(ReleasedOrder order, SupplyLine line) => !matches.ContainsKey(order.Order) && !taken.Contains(line);

        IEnumerable<Receipt> RowsToMatch(ReleasedOrder order) =>
            order.State == ReleaseState.Sent
                ? open[(order.Order, network.Points[operations[order.Operation].Output].Item)]
                : [];
    }

    private void Warn(List<(ReleasedOrder Order, SupplyLine Line)> pairs, string link, string cause)
    {
        if (pairs.Count > 0)
        {
            var named = pairs.Select(pair =>
                $"{pair.Line.Order?.Quoted() ?? $"row {pair.Line.Place.Row}"} {link} {pair.Order.Order}"
            );
            findings.Warn(
                pairs[0].Line.Place.In("order"),
                $"{cause}: {named.Listed(most: 5)}.",
                "To leave no doubt, send our number in the column released_as."
            );
        }
    }
}
