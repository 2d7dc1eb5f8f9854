using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>
/// Gives each stock point its stock, costs and targets: from its rows in stock, and where those are blank from the item
/// master. It comes after every table that can add a point.
/// </summary>
internal sealed class OpeningStock
{
    /// <summary>The columns of an item master that could not hold for each of several sites.</summary>
    private static readonly string[] Amounts = ["on_hand", "safety_stock", "max_stock"];

    private readonly List<CountedStock> counts = [];

    public OpeningStock(StockPoints points)
    {
        for (var index = 0; index < points.All.Count; index++)
        {
            var point = points.All[index];
            var own = points.RowsOf(index);
            var master = MasterOf(points, point.Item);
            var figures = new LayeredRow(Schema.Stock, [.. own, .. master]);
            LayeredRow.WarnOfDisagreement(own, StockRow.PolicyColumns, "item and site");

            var counted = Count(points.Items[point.Item], own, master);
            var total = counted.Total();
            points.All[index] = StockRow.Read(point, figures) with
            {
                OnHand = Math.Max(0, total),
                Lots = counted.Lots ?? [],
            };
            if (total < 0)
            {
                Owed.Add((index, -total));
            }

            if (figures.Filling("holding_cost") is null)
            {
                WithoutHoldingCost.Add(index);
            }
        }
    }

    /// <summary>The points whose stock is negative, with the demand that waits there.</summary>
    public List<(int Point, double Quantity)> Owed { get; } = [];

    public HashSet<int> WithoutHoldingCost { get; } = [];

    public static bool IsOnMaster(Row master) => Amounts.Append("holding_cost").Any(column => !master.IsBlank(column));

    public void WarnOfExpired(Period now) => counts.ForEach(count => count.WarnOfExpired(now));

    private static Row[] MasterOf(StockPoints points, int item)
    {
        if (points.MasterOf(item) is not { } master)
        {
            return [];
        }

        if (points.Of(item, null).Count == 1)
        {
            return [master];
        }

        foreach (var column in Amounts.Where(column => !master.IsBlank(column)))
        {
            master.Warn(
                column,
                "The item is kept at several sites, so this figure is not used.",
                "Give it for each site in stock."
            );
        }

        return [master.Without(Amounts)];
    }

    private CountedStock Count(Item item, IReadOnlyList<Row> own, Row[] master)
    {
        var counted = new CountedStock(item, "item and site");
        var isOwn = own.Any(row => !row.IsBlank("on_hand"));
        foreach (var row in own)
        {
            counted.Add(row, "on_hand");
        }

        if (master is [var other] && !other.IsBlank("on_hand"))
        {
            if (!isOwn)
            {
                counted = new CountedStock(item, "item");
                counted.Add(other, "on_hand");
            }
            else if (other.Number("on_hand") != own.Sum(row => row.Number("on_hand")))
            {
                other.Warn(
                    "on_hand",
                    $"The table {Schema.Stock.Name.Quoted()} has another figure, and that one counts.",
                    "Give the stock in one place."
                );
            }
        }

        counts.Add(counted);
        return counted;
    }
}
