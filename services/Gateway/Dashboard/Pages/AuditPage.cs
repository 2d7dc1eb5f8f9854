using Microsoft.AspNetCore.Http;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Operations;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

internal static class AuditPage
{
    public static async Task<IResult> ShowAsync(
        string? dataset,
        long? before,
        DashboardRequest visit,
        EventOperations events
    )
    {
        var trail = await events.AuditAsync(dataset, before, null, visit.Cancellation);
        var rows = trail.Select(
            Html[] (entry) =>
                [
                    Ui.Time(entry.At),
                    Ui.Text(entry.By),
                    entry.Dataset is { } name ? Ui.Link(Links.With("/audit", ("dataset", name)), name) : Html.None,
                    Ui.Text(entry.Text),
                    entry.Run is { } run ? Ui.Link(Links.Run(run), "Run")
                    : entry.Batch is { } batch ? Ui.Link(Links.Batch(batch), "Batch")
                    : Html.None,
                ]
        );
        var older = Links.With(
            "/audit",
            ("dataset", dataset),
            ("before", trail is [.., var last] ? last.Position : null)
        );
        return await visit.ShowAsync(
            new PageContent(
                "Audit trail",
                Tab.Audit,
                Ui.Text($"Who did what{(dataset is null ? "" : $" to {dataset}")}, newest first. It is never purged."),
                Page.Card(Ui.Table(["When", "Who", "Dataset", "What", ""], rows, "Nothing has been done yet.")),
                Ui.Older(older, trail.Count == new Paging().Limit)
            )
        );
    }
}
