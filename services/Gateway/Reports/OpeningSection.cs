using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>What was planned, under the main cause of poor service if there is one.</summary>
internal static class OpeningSection
{
    public static Html Render(RunResult result)
    {
        var opening = new PlanOpening(result);
        if (opening.Lines is not { } lines)
        {
            return Html.None;
        }

        var cause = opening.MainCause is { } text ? Html.Of($"""<p class="remark warning">{text}</p>""") : Html.None;
        var items = lines
            .Select(line => line.Split(':', 2))
            .Select(line => Html.Of($"<li><b>{line[0]}:</b>{line[1]}</li>"));
        return Html.Of($"""<div>{cause}<ul class="remark opening" aria-label="What was planned">{items}</ul></div>""");
    }
}
