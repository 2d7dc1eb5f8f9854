using System.Text;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Comparing;

internal static class ComparisonFiles
{
    private const int MostChanges = 50;

    public static IEnumerable<NamedFile> Of(ResultComparison comparison)
    {
        var table = ResultTable
            .Of("comparison", comparison.Figures.Concat(comparison.Changes))
            .Label("figure", row => row.Name)
            .Number("first", row => row.First)
            .Number("second", row => row.Second)
            .Number("difference", row => row.Difference)
            .Number("moved", row => row.Moved)
            .Build();
        string[] columns = ["", comparison.First, comparison.Second, "Difference"];
        var changes = Page.Section(
            "Largest changes",
            "Totals over the periods that both cover, by how much moved between periods too."
                + Page.Showing(MostChanges, comparison.Changes.Count, "change"),
            Page.Card(Page.Figures(columns, comparison.Changes.Take(MostChanges).Select(Cells)))
        );
        var page = Page.Around(
            "Comparison",
            Html.Of(
                $"""
                <header><h1>Comparison</h1><p>{comparison.Second} against {comparison.First}</p></header>
                {Page.Card(Page.Figures(columns, comparison.Figures.Select(Cells)))}
                {(comparison.Changes.Count > 0 ? changes : Html.None)}
                """
            )
        );
        return [new("comparison.csv", table.ToCsv()), new("report.html", Encoding.UTF8.GetBytes(page))];
    }

    public static string?[] Cells(ComparedFigure figure)
    {
        // Below this it is the engine's rounding.
        var difference = Math.Abs(figure.Difference ?? 1) < 1e-6 ? 0 : figure.Difference;
        var sign = difference > 0 ? "+" : "";
        return
        [
            figure.Name.Printable(),
            figure.First?.Readable(),
            figure.Second?.Readable(),
            sign + difference?.Readable(),
        ];
    }
}
