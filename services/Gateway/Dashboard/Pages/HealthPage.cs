using Microsoft.AspNetCore.Http;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Operations;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>What an operator watches: services, queues, rejected batches and dead letters.</summary>
internal static class HealthPage
{
    private const int MostRows = 20;

    public static async Task<IResult> ShowAsync(DashboardRequest visit)
    {
        var rejected = await visit.Datasets.ListBatchesAsync(
            null,
            BatchStatus.Rejected,
            new Paging(MostRows),
            visit.Cancellation
        );
        var batches = Page.Card("Rejected batches", SharedTables.Batches(rejected, "No batch has been rejected."));
        if (!visit.Caller.May(Role.Admin, null))
        {
            return await visit.ShowAsync(
                new PageContent(
                    "Health",
                    Tab.Health,
                    Ui.Text("Services and dead letters are shown to admins."),
                    batches
                )
            );
        }

        var status = await visit.Admin.StatusAsync(visit.Cancellation);
        var letters = await visit.Admin.ListDeadLettersAsync(new Paging(MostRows), visit.Cancellation);
        var unwell = status
            .Services.Where(service => service.Trouble is not null)
            .Select(service => service.Name)
            .ToList();
        var ready = $"{status.Services.Count - unwell.Count} of {status.Services.Count}";
        return await visit.ShowAsync(
            new PageContent(
                "Health",
                Tab.Health,
                Html.Of(
                    $"<span data-poll>Planwright {BuildInfo.Version.Split('+')[0]}. "
                        + $"This page looks again every few seconds.</span>"
                ),
                Html.Of($"{status.Warnings.Select(warning => Ui.Notice("bad", Ui.Text(warning)))}"),
                Page.Tiles(
                    ("Services ready", ready, unwell.Count == 0 ? "all is well" : $"not {unwell.Listed()}"),
                    ("Runs", $"{status.RunningRuns:N0}", "queued or running"),
                    ("Dead letters", $"{status.DeadLetters:N0}", "kept until replayed or discarded")
                ),
                Page.Card(
                    "Services",
                    Ui.Table(["Service", "State", "#Steps awaited", "#Messages queued"], status.Services.Select(Row))
                ),
                batches,
                Page.Card(
                    "Dead letters",
                    Ui.Table(
                        ["Died", "Kind", "Cause", "#"],
                        letters.Select(Row),
                        "Every message and delivery has been handled."
                    )
                )
            )
        );
    }

    public static async Task<IResult> SettleAsync(Guid id, DashboardRequest visit) =>
        await visit.BackAfterAsync(
            visit.Admin.SettleDeadLetterAsync(id, (await visit.FormAsync()).IsTicked("replay"), visit.Cancellation)
        );

    private static Html[] Row(ServiceStatus service) =>
        [
            Ui.Text(service.Name),
            service.Trouble is { } trouble
                ? Html.Of($"{Ui.Badge("Not ready", "bad")} {Ui.Faint(trouble)}")
                : Ui.Badge("Ready", "good"),
            Ui.Text($"{service.Steps:N0}"),
            service.Queued is { } queued ? Ui.Text($"{queued:N0}") : Ui.Faint("no broker"),
        ];

    private static Html[] Row(DeadLetterInfo letter) =>
        [
            Ui.Time(letter.DiedAt),
            Ui.Text(letter.Subject),
            Ui.Text(letter.Cause),
            Html.Of(
                $"""
                <div class="actions">{Forms.Button(
                    $"/dead-letters/{letter.Id}",
                    "Replay",
                    "It went through.",
                    fields: Forms.Hidden("replay", "yes")
                )}
                {Forms.Button(
                    $"/dead-letters/{letter.Id}",
                    "Discard",
                    "It is discarded.",
                    confirm: "Discard it for good?"
                )}</div>
                """
            ),
        ];
}
