using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Comparing;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>How one plan differs from another.</summary>
internal static class ComparePage
{
    private const int MostChanges = 40;

    public static async Task<IResult> ShowAsync(Guid first, Guid second, DashboardRequest visit)
    {
        var one = new PlanView(await visit.Runs.ReadPlanAsync(first, visit.Cancellation));
        var other = new PlanView(await visit.Runs.ReadPlanAsync(second, visit.Cancellation));
        string[] names =
            one.Run.Dataset == other.Run.Dataset ? ["Before", "After"] : [one.Run.Dataset, other.Run.Dataset];
        var comparison = ResultComparison.Of(Saved(one), Saved(other));
        var space = await visit.OpenAsync(one.Run.Dataset);
        return await space.ShowAsync(
            new PageContent(
                "What changed",
                one.Run.Dataset == other.Run.Dataset ? Tab.Plan : Tab.WhatIf,
                Html.Of($"From {Describe(one)} to {Describe(other)}"),
                Charts([one, other], names),
                Page.Card(
                    "Figures",
                    Page.Figures(["", .. names, "Difference"], comparison.Figures.Select(ComparisonFiles.Cells))
                ),
                Page.Card(
                    "Largest changes, in each item's unit, over the periods that both cover",
                    comparison.Changes.Count == 0
                        ? Html.Of($"""<p class="none">The two plans start and lose the same.</p>""")
                        : Page.Figures(
                            ["", .. names, "Difference", "Changed, by period"],
                            comparison.Changes.Take(MostChanges).Select(WithMoved)
                        )
                )
            )
        );
    }

    /// <summary>Over the first plan's horizon, with a line for each plan.</summary>
    public static Html Charts(IReadOnlyList<PlanView> views, IEnumerable<string> names)
    {
        var horizon = views[0].Horizon;
        var charts = Page.Columns(
            Draw("Production and purchases", view => view.Totals.Started),
            Draw("Stock", view => view.Totals.Stock),
            Draw("Lost sales", view => view.Totals.Lost)
        );
        return Html.Of($"<div>{PolicyCharts.Legend(names)}{charts}</div>");

        Html Draw(string title, Func<PlanView, Total> figure) =>
            PolicyCharts.OverTime(
                title,
                figure(views[0]).Unit,
                horizon,
                views.Select(view => Aligned(figure(view).ByPeriod, view.Horizon))
            );

        IEnumerable<double> Aligned(double[] byPeriod, Span own) =>
            horizon.Periods().Select(period => own.Contains(period) ? byPeriod[period - own.First] : double.NaN);
    }

    private static string?[] WithMoved(ComparedFigure change) =>
        [.. ComparisonFiles.Cells(change), change.Moved?.Readable()];

    private static Html Describe(PlanView view)
    {
        var name = $"the plan on version {view.Run.Version} of {view.Run.Dataset}";
        return Html.Of($"{Ui.Link(Links.ResultOf(view.Run) ?? "/", name)} ({Ui.Time(view.Run.StartedAt)})");
    }

    private static SavedResult Saved(PlanView view)
    {
        var files = ResultFiles.Of(view.Result);
        return new(view.Run.Dataset, name =>
            files.Has(name) ? files.Render(name).Content : default(ReadOnlyMemory<byte>?)
        );
    }
}
