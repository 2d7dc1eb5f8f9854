using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;

namespace Planwright.Tests.Support;

/// <summary>
/// An ERP with books of its own, which shares no code with the product. It takes released orders in, and makes each in
/// turn late, short, renumbered or all three. It never sends a stock count, so only the orders keep both books alike.
/// </summary>
/// <param name="sendsWholeLists">If not, it sends the lines that have changed, with our numbers beside its own.</param>
internal sealed class StandInErp(bool sendsWholeLists)
{
    private const double Price = 10;
    private const double UnitCost = 2;
    private const double HoldingCost = 0.1;
    private const double WirePerBolt = 2;

    private static readonly Period FirstWeek = Period.Parse("2027-W02");
    private static readonly string[] Products = ["nut", "washer", "bolt"];

    private readonly List<Document> documents = [new("4400001", null, "washer", FirstWeek + 1, 100)];

    /// <summary>Nuts and washers are bought, and bolts are made from wire.</summary>
    public static Tables Plant { get; } =
        Tables
            .None.With("settings", "name,value", $"current_period,{FirstWeek}", "horizon,5")
            .With("items", ["item,price", .. Products.Select(item => $"{item},{Price}"), "wire,"])
            .With(
                "stock",
                ["item,on_hand,holding_cost", .. Products.Select(item => $"{item},120,{HoldingCost}"), "wire,9000,0"]
            )
            .With(
                "operations",
                "operation,item,supplier,lead_time,unit_cost,min_lot,lot_multiple",
                $"buy-nut,nut,Acme,1,{UnitCost},50,10",
                $"buy-washer,washer,Brass Ltd,2,{UnitCost},,",
                $"make-bolt,bolt,,1,{UnitCost},,"
            )
            .With("bom", "operation,item,quantity", $"make-bolt,wire,{WirePerBolt}")
            .With("receipts", "order,period,item,quantity", $"4400001,{FirstWeek + 1},washer,100")
            .With(
                "forecasts",
                [
                    "period,item,quantity",
                    .. from week in Enumerable.Range(0, 10)
                    from item in Products
                    select $"{FirstWeek + week},{item},100",
                ]
            );

    public Dictionary<string, double> Stock { get; } =
        new()
        {
            ["nut"] = 120,
            ["washer"] = 120,
            ["bolt"] = 120,
            ["wire"] = 9000,
        };

    public double Profit { get; private set; }

    public bool SendsWholeLists => sendsWholeLists;

    public IEnumerable<string> OpenOrders =>
        documents
            .Where(each => each.Open > 0)
            .Select(each => $"{each.Number} {each.Item} {each.Open:0.##}")
            .Order(StringComparer.Ordinal);

    /// <summary>Its own number for each of ours.</summary>
    public Dictionary<string, string> Numbers =>
        documents.Where(each => each.Ours is not null).ToDictionary(each => each.Ours, each => each.Number);

    public void Enter(ReleaseInfo release)
    {
        foreach (var line in release.Lines)
        {
            var turn = documents.Count % 4;
            var isWork = line.Kind == "make";
            var number = turn is 2 or 3 ? $"{4500000 + documents.Count}" : line.Order;
            var due = (isWork ? line.Period : line.Arrives) + (turn is 0 or 3 ? 1 : 0);
            var quantity = turn is 1 or 3 ? Math.Floor(0.9 * line.Quantity) : line.Quantity;
            documents.Add(new(number, line.Order, line.Item, due, quantity) { IsUnstarted = isWork });
            Profit -= isWork ? 0 : UnitCost * quantity;
        }
    }

    /// <returns>The week's demand.</returns>
    public string[] Run(Period week)
    {
        foreach (var (index, document) in documents.Index().Where(each => each.Item.Open > 0 && each.Item.Due <= week))
        {
            // Without a word, every third delivery comes only in part, and every third work order waits a week.
            var slips = index % 3 == 0 && document.Due == week;
            if (!document.IsUnstarted)
            {
                var come = slips ? Math.Floor(document.Open / 2) : document.Open;
                document.Received += come;
                Stock[document.Item] += come;
            }
            else if (!slips || week - FirstWeek > 1)
            {
                document.IsUnstarted = false;
                document.Due = week + 1;
                Stock["wire"] -= WirePerBolt * document.Quantity;
                Profit -= UnitCost * document.Quantity;
            }
        }

        var demand = Products
            .Select((item, at) => (Item: item, Quantity: 90 + 10 * ((week - FirstWeek + at) % 3)))
            .ToList();
        foreach (var (item, quantity) in demand)
        {
            var sold = Math.Min(quantity, Stock[item]);
            Stock[item] -= sold;
            Profit += Price * sold - HoldingCost * Stock[item];
        }

        return ["period,item,quantity", .. demand.Select(row => $"{week},{row.Item},{row.Quantity}")];
    }

    /// <param name="ended">The week that is over, whose overdue orders are sent again.</param>
    public Tables Export(Period? ended = null)
    {
        var sent = documents.FindAll(each =>
            sendsWholeLists ? each.Open > 0 : each.LastSent != LineOf(each) || (each.Open > 0 && each.Due <= ended)
        );
        sent.ForEach(each => each.LastSent = LineOf(each));
        return Tables
            .None.With(
                "receipts",
                [
                    "order,released_as,period,item,quantity,received",
                    .. sent.Where(each => !each.IsUnstarted).Select(LineOf),
                ]
            )
            .With(
                "firm",
                ["order,released_as,period,operation,quantity", .. sent.Where(each => each.IsUnstarted).Select(LineOf)]
            );
    }

    private string LineOf(Document document) =>
        $"{document.Number},{(sendsWholeLists ? "" : document.Ours)},{document.Due},"
        + (
            document.IsUnstarted
                ? $"make-{document.Item},{document.Quantity}"
                : $"{document.Item},{document.Quantity},{document.Received}"
        );

    private sealed class Document(string number, string ours, string item, Period due, double quantity)
    {
        public string Number => number;

        public string Ours => ours;

        public string Item => item;

        public double Quantity => quantity;

        /// <summary>When it arrives or, if it has not started, when it is to.</summary>
        public Period Due { get; set; } = due;

        public bool IsUnstarted { get; set; }

        public double Received { get; set; }

        public double Open => quantity - Received;

        public string LastSent { get; set; }
    }
}
