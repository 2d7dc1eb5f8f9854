using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

internal static class BatchPage
{
    public static async Task<IResult> ShowAsync(Guid id, DashboardRequest visit)
    {
        var batch = await visit.Datasets.FindBatchAsync(id, visit.Cancellation);
        var isRejected = batch.Status == BatchStatus.Rejected;
        var screen = new PageContent(
            "Batch",
            Tab.Data,
            Html.Of(
                $"{SharedTables.Outcome(batch)} For {Ui.Link(Links.Dataset(batch.Dataset), batch.Dataset)} from "
                    + $"{batch.By}, {Ui.Time(batch.ReceivedAt)}"
            ),
            Ui.Notice(
                isRejected ? "bad" : "good",
                Ui.Text(
                    isRejected
                        ? "None of it went in. Send it again mended, or mend the dataset and retry."
                        : $"It brought {batch.Brought()}."
                )
            ),
            SharedTables.Findings(batch.Faults.Count.Counted("fault"), batch.Faults),
            SharedTables.Findings(batch.Warnings.Count.Counted("warning"), batch.Warnings)
        );
        var retry = Html.If(
            isRejected && visit.Caller.May(Role.Feed, batch.Dataset),
            Forms.Button($"{Links.Batch(id)}/retry", "Retry", "It was tried again.")
        );
        return await visit.ShowAsync(
            screen with
            {
                Dataset = batch.Dataset,
                Actions = Html.Of($"{Ui.LinkButton($"/api/v1/batches/{id}/files", "Download as sent")}{retry}"),
            }
        );
    }
}
