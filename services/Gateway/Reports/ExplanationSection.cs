using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

internal static class ExplanationSection
{
    private const int MostRows = 12;

    public static Html Render(RunResult result)
    {
        if (result.Evaluation?.Explanations is not [_, ..] all)
        {
            return Html.None;
        }

        var rows = all.Take(MostRows)
            .Select(each => Html.Of($"<tr><td>{result.Money(each.Money)}<td>{each.Kind.Title()}<td>{each.Text}</tr>"));
        return Page.Section(
            "What to know about this plan",
            $"By the money at stake.{Page.Showing(MostRows, all.Count, "explanation")}",
            Page.Card(Html.Of($"""<table class="explanations">{rows}</table>"""))
        );
    }
}
