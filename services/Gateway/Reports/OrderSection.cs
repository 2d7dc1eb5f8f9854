using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>Open customer orders, with the late ones first.</summary>
internal static class OrderSection
{
    private const int MostLines = 8;

    public static Html Render(RunResult result)
    {
        var lines = OrderStatus.AllOf(result);
        var lead = Summary(lines) + Page.Showing(MostLines, lines.Count, "line");
        return lines.Count == 0
            ? Html.None
            : Page.Section("Customer orders", lead, Page.Card(Table(result, lines, MostLines)));
    }

    public static string Summary(List<OrderStatus> lines) =>
        $"{lines.Count.Counted("open line")}, of which {lines.Count(line => line.IsLate):N0} may be late.";

    public static Html Table(
        RunResult result,
        List<OrderStatus> lines,
        int most,
        Func<string, string>? linkOf = null
    ) =>
        TableView.Render(
            OrderStatus.Table(result, lines.OrderByDescending(line => line.IsLate).Take(most)),
            result.Currency,
            linkOf
        );
}
