using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

internal static class PlacementSection
{
    private const int MostRows = 25;

    public static Html Render(RunResult result)
    {
        if (result.Targets?.Placement is not { } placement)
        {
            return Html.None;
        }

        var holders = placement.Points.Index()
            .Where(point => point.Item.SafetyStock > 0)
            .OrderByDescending(point => point.Item.Cost)
            .ToList();
        var tiles = Page.Tiles(
            ("Cost of safety stock", placement.Cost.Readable(), "holding cost per period"),
            ("Points that hold it", $"{holders.Count} of {placement.Points.Count}", "the others pass orders on"),
            ("The placement is", placement.Status.Spelt(), $"none costs less than {placement.Bound.Readable()}"));
        var table = Page.Figures(
            ["Stock point", "Waits", "Promises", "Covers", "Safety stock", "Cost"],
            holders.Take(MostRows).Select(point => Row(result.PointName(point.Index), point.Item)));
        return Page.Section(
            "Safety-stock placement",
            "Goods flow from left to right. A filled point holds safety stock, and its area shows the cost.",
            tiles,
            Page.Columns(Page.Card(new NetworkDrawing(result, placement).Render())),
            Page.Card($"The dearest stock, with times in periods.{Page.Showing(MostRows, holders.Count, "point")}", table));
    }

    private static string[] Row(string name, PlacedStock placed) =>
    [
        name, placed.InboundServiceTime.Readable(), placed.ServiceTime.Readable(), placed.NetReplenishmentTime.Readable(),
        placed.SafetyStock.Readable(), placed.Cost.Readable(),
    ];
}
