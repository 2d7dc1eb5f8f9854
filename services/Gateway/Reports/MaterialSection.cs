using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>The material plan, as a table by period for each stock point.</summary>
internal static class MaterialSection
{
    public const string Legend =
        "Receipts are open orders, and planned is what the plan adds. Cover is in periods of coming need.";

    private const int MostPoints = 60;

    public static Html Render(RunResult result)
    {
        if (MaterialPlan.Of(result) is not { } plan)
        {
            return Html.None;
        }

        var lead = Legend + Page.Showing(MostPoints, result.Network.Points.Count, "stock point");
        return Page.Section(
            "Material plan",
            lead,
            plan.Points.Take(MostPoints).Select(point => OfPoint(result, plan, point, open: point == 0))
        );
    }

    public static Html OfPoint(RunResult result, MaterialPlan plan, int point, bool open)
    {
        var unit = result.UnitOf(result.Network.Points[point].Item);
        var expiry = plan.Expired(point) is > 1e-6 and var expired ? $"; {expired.In(unit)} expected to expire" : "";
        return Page.Details(
            result.PointTitle(point),
            $"counted in: {unit}{expiry}",
            open,
            TableView.Across(plan.Table(point), "opening", "planned", "closing")
        );
    }
}
