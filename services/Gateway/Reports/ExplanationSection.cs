using Planwright.Contracts.Documents;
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
            .Select(each => Html.Of($"<tr><td>{result.Money(each.Money)}<td>{TitleOf(each)}<td>{each.Text}</tr>"));
        return Page.Section(
            "What to know about this plan",
            $"By the money at stake.{Page.Showing(MostRows, all.Count, "explanation")}",
            Page.Card(Html.Of($"""<table class="explanations">{rows}</table>"""))
        );
    }

    /// <summary>Its topic, where that says more than its kind.</summary>
    public static string TitleOf(Explanation explanation) =>
        explanation.Topic is [var first, .. var rest]
            ? char.ToUpperInvariant(first) + rest.Replace('-', ' ')
            : explanation.Kind.Title();
}
