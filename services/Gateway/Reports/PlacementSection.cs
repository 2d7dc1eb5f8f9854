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

        var holders = placement
            .Points.Index()
            .Where(point => point.Item.SafetyStock > 0)
            .OrderByDescending(point => point.Item.Cost)
            .ToList();
        var table = TableView.Render(TargetTables.Placement(result, holders.Take(MostRows)), result.Currency);
        return Page.Section(
            "Safety-stock placement",
            "Goods flow from left to right. A filled point holds safety stock, and its area shows the cost.",
            Tiles(placement, result.Currency),
            Page.Columns(Page.Card(new NetworkDrawing(result, placement).Render())),
            Page.Card(
                $"The dearest stock, with times in periods.{Page.Showing(MostRows, holders.Count, "point")}",
                table
            )
        );
    }

    public static Html Tiles(StockPlacement placement, string? currency) =>
        Page.Tiles(
            ("Cost of safety stock", placement.Cost.In(currency), "holding cost per period"),
            (
                "Points that hold it",
                $"{placement.Points.Count(point => point.SafetyStock > 0):N0} of {placement.Points.Count:N0}",
                "any others pass orders on"
            ),
            ("The placement is", placement.Status.Spelt(), $"none costs less than {placement.Bound.In(currency)}")
        );

    public static string[] Figures(PlacedStock placed) =>
        [
            placed.InboundServiceTime.Readable(),
            placed.ServiceTime.Readable(),
            placed.NetReplenishmentTime.Readable(),
            placed.SafetyStock.Readable(),
            placed.Cost.Readable(),
        ];
}
