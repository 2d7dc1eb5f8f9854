using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Text;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Http;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

internal static class PlanPage
{
    public static async Task<IResult> ShowAsync(string name, [AsParameters] GridQuery query, DashboardRequest visit)
    {
        var space = await visit.OpenAsync(name);
        var view = await space.PlanAsync(query.Run);
        Html[] content = view is null
            ? []
            :
            [
                Toolbar(space, query),
                (await GridAsync(space, view, query)).Render(from =>
                    space.Link("plan/rows", [.. (query with { Run = view.Run.Id }).Fields, ("from", from)])
                ),
                Legend(query.Measure, space.MayPlan),
                Html.If(space.MayPlan, FirmDialog(space)),
            ];
        return await space.ShowAsync(PlanHeading.Around(space, view, "Plan", Tab.Plan, content));
    }

    public static async Task<IResult> RowsAsync(
        string name,
        int from,
        [AsParameters] GridQuery query,
        DashboardRequest visit
    )
    {
        var space = await visit.OpenAsync(name);
        var rows = await space.PlanAsync(query.Run) is { } view
            ? (await GridAsync(space, view, query)).RenderBlock(from)
            : Html.None;
        return PageLayout.Fragment(StatusCodes.Status200OK, rows);
    }

    private static async Task<PlanGrid> GridAsync(DatasetContext space, PlanView view, GridQuery query) =>
        new(view, await space.DatasetAsync(), query.Measure, query.Q, space.MayPlan);

    private static Html Toolbar(DatasetContext space, GridQuery query)
    {
        var measures = Enum.GetValues<GridMeasure>()
            .Select(measure =>
                (
                    measure.Title(),
                    space.Link("plan", (query with { Show = measure.Spelt() }).Fields),
                    measure == query.Measure
                )
            );
        var kept = Forms.Hidden("show", query.Show);
        return Html.Of(
            $"""
            <div class="toolbar"><div>{Ui.Choices("Figure", measures)}</div>{Forms.Search(
                space.Link("plan"),
                "Search items",
                query.Q,
                kept
            )}</div>
            """
        );
    }

    private static Html Legend(GridMeasure measure, bool mayFirm) =>
        measure switch
        {
            GridMeasure.Production => Html.Of(
                $"""
                <p class="legend keys"><span><b class="firm">Firm</b> fixed by a planner</span><span><b
                  class="frozen">Frozen</b> from the last plan</span>
                  <span><b class="reserved">+ Reserved</b> expected from a family's reserve</span>
                  <span>{(mayFirm ? "Click a quantity to firm it." : "")}</span></p>
                """
            ),
            GridMeasure.Stock => Html.Of(
                $"""<p class="legend keys"><span><b class="below">Below target</b> at the close of the period</span>"""
                    + $"""</p>"""
            ),
            _ => Html.Of(
                $"""<p class="legend keys"><span><b class="lost">Short</b> some demand is expected to be lost</span>"""
                    + $"""</p>"""
            ),
        };

    private static Html FirmDialog(DatasetContext space) =>
        Html.Of(
            $"""
            <dialog id="firm" aria-labelledby="firm-title"><form class="fields" method="post" action="{space.Link(
                "firm"
            )}">
              <h2 id="firm-title" class="whole">Firm a quantity</h2><p class="whole faint" id="firm-what"></p>
              {Forms.Hidden("operation", "")}{Forms.Hidden("period", "")}
              <div class="whole">{Forms.Number("Quantity to start", "quantity", 0)}</div>
              <div class="actions whole">
                <button class="primary" name="then" value="review">Firm and re-plan</button><button>Firm only</button>
                <button name="then" value="free" formnovalidate>Free</button><button formmethod="dialog"
                  formnovalidate>Cancel</button>
              </div>
            </form></dialog>
            """
        );

    internal sealed record GridQuery(Guid? Run, string? Show, string? Q)
    {
        internal GridMeasure Measure => RequestValues.OneOf<GridMeasure>("show", Show) ?? GridMeasure.Production;

        internal (string, object?)[] Fields => [("run", Run), ("show", Show), ("q", Q)];
    }
}
