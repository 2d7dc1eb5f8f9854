using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>Tables that several pages show.</summary>
internal static class SharedTables
{
    public static Html Runs(IEnumerable<RunInfo> runs, string none) =>
        Ui.Table(
            ["Run", "Dataset", "Status", "Started", "By", "#Took", ""],
            runs.Select(
                Html[] (run) =>
                    [
                        Ui.Link(Links.Run(run.Id), Ui.NameOf(run)),
                        Html.Of($"{Ui.Link(Links.Dataset(run.Dataset), run.Dataset)} {Ui.Faint($"v{run.Version}")}"),
                        Progress(run),
                        Ui.Time(run.StartedAt),
                        Ui.Text(run.By),
                        Ui.Text(run.EndedAt - run.StartedAt is { } took ? Ui.Duration(took) : ""),
                        Links.ResultOf(run) is { } result ? Ui.Link(result, "Result") : Html.None,
                    ]
            ),
            none
        );

    /// <summary>A run's status, with what it is doing or why it failed.</summary>
    public static Html Progress(RunInfo run)
    {
        var detail =
            run.Status == RunStatus.Running ? Ui.Text(Banners.Doing(run))
            : run.Failure is { } failure ? Ui.Cause(failure)
            : Html.None;
        return Html.Of($"""<div class="faint">{Ui.Badge(run.Status)} {detail}</div>""");
    }

    public static Html Batches(IEnumerable<BatchInfo> batches, string none) =>
        Ui.Table(
            ["Received", "Dataset", "From", "Outcome", "Content"],
            batches.Select(
                Html[] (batch) =>
                    [
                        Html.Of($"""<a href="{Links.Batch(batch.Id)}">{Ui.Time(batch.ReceivedAt)}</a>"""),
                        Ui.Text(batch.Dataset),
                        Ui.Text(batch.By),
                        Outcome(batch),
                        Ui.Text(batch.Faults is [var first, ..] ? first.Cause : batch.Brought()),
                    ]
            ),
            none
        );

    public static Html Outcome(BatchInfo batch) =>
        batch.Status switch
        {
            BatchStatus.Accepted => Ui.Badge($"Version {batch.Version}", "good"),
            BatchStatus.Retried => Ui.Badge($"Retried as version {batch.Version}"),
            _ => Ui.Badge("Rejected", "bad"),
        };

    public static Html Findings(string title, IReadOnlyList<Finding> findings) =>
        Html.If(
            findings.Count > 0,
            Page.Card(
                title,
                Ui.Table(
                    ["Table", "#Row", "Column", "What is wrong", "How to mend it"],
                    findings.Select(
                        Html[] (each) =>
                            [
                                Ui.Text(each.Table),
                                Ui.Text($"{each.Row}"),
                                Ui.Text(each.Column),
                                Ui.Text(each.Cause),
                                Ui.Text(each.Mend),
                            ]
                    )
                )
            )
        );

    /// <summary>Each links to the page that shows its subject.</summary>
    public static Html Explanations(PlanView view, IEnumerable<Explanation> explanations, string none)
    {
        var items = view.Result.Network.Items.Select(item => item.Name).ToHashSet();
        return Ui.Table(
            ["#At stake", "Kind", "What and why"],
            explanations.Select(
                Html[] (each) =>
                    [
                        ExplanationSection.IsUnmeasured(each)
                            ? Ui.Faint(ExplanationSection.AtStake(view.Result, each))
                            : Html.Of($"<b>{view.Result.Money(each.Money)}</b>"),
                        Html.Of($"""<a href="{AddressOf(each)}">{BadgeOf(each)}</a>"""),
                        Ui.Text(each.Text),
                    ]
            ),
            none
        );

        string AddressOf(Explanation each) =>
            each.Kind switch
            {
                ExplanationKind.Capacity => view.Link("capacity"),
                ExplanationKind.Shortage or ExplanationKind.EarlyStock when items.Contains(each.Subject) =>
                    view.ItemLink(each.Subject),
                _ => view.Link("plan", ("q", each.Subject)),
            };
    }

    private static Html BadgeOf(Explanation each) => Ui.Badge(ExplanationSection.TitleOf(each), ToneOf(each.Kind));

    private static string ToneOf(ExplanationKind kind) =>
        kind switch
        {
            ExplanationKind.Shortage => "bad",
            ExplanationKind.Capacity => "warn",
            _ => "plain",
        };
}
