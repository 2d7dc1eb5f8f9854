using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Results;

/// <summary>A promise as a table and as a report.</summary>
internal static class PromiseFiles
{
    public static ResultTable Table(PromiseAnswer answer) =>
        ResultTable
            .Of("promise", answer.Deliveries)
            .Label("period", line => line.Period)
            .Label("item", _ => answer.Item)
            .Label("site", _ => answer.Site)
            .Number("quantity", line => line.Quantity)
            .Build();

    public static string Render(RunInfo run, PromiseAnswer answer, string? currency) =>
        Report.Around(
            run,
            answer.Text,
            Tiles(answer, currency),
            Page.Card("Deliveries", TableView.Render(Table(answer), currency))
        );

    public static Html Tiles(PromiseAnswer answer, string? currency) =>
        Page.Tiles(
            (
                "Earliest",
                $"{answer.Earliest}" is not "" and var first ? first : "Never",
                answer.Earliest is null ? "within the horizon" : "for all of it"
            ),
            (
                answer.By is { } by ? $"By {by}" : "Within the horizon",
                (answer.QuantityBy < 1000 ? answer.QuantityBy : Math.Floor(answer.QuantityBy)).Readable(),
                $"of {answer.Quantity.Readable()}"
            ),
            ("Cost", answer.Cost?.In(currency) ?? "None", "to the rest of the plan"),
            ("Revenue", answer.Revenue.In(currency), "at the item's price")
        );
}
