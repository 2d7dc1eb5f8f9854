using Microsoft.AspNetCore.Http;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Http;
using Planwright.Gateway.Operations;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>A dataset's standing policy, its batches and its versions.</summary>
internal static class DataPage
{
    private const int MostRows = 12;

    public static async Task<IResult> ShowAsync(string name, DashboardRequest visit)
    {
        var space = await visit.OpenAsync(name);
        var batches = await visit.Datasets.ListBatchesAsync(name, null, new Paging(MostRows), visit.Cancellation);
        var versions = (await visit.Datasets.ListVersionsAsync(name, visit.Cancellation))
            .TakeLast(MostRows)
            .Reverse()
            .Select(
                Html[] (version) =>
                    [
                        Ui.Text($"{version.Version}"),
                        Ui.Time(version.CreatedAt),
                        Ui.Text(version.Change),
                        Ui.Text(version.By),
                        Ui.Link(
                            Links.With(
                                $"/api/v1/datasets/{name}/export",
                                ("version", version.Version),
                                ("bom", "true")
                            ),
                            "Download"
                        ),
                    ]
            );
        return await space.ShowAsync(
            new PageContent(
                "Data and policy",
                Tab.Data,
                Ui.Text($"Version {space.Cycle.Version}. The current period is {space.Cycle.CurrentPeriod}."),
                Page.Columns(
                    Page.Card("Standing policy", PolicyForm(space)),
                    Html.If(visit.Caller.May(Role.Feed, name), FeedForm(space))
                ),
                Page.Card("Latest batches", SharedTables.Batches(batches, "Nothing has been fed yet.")),
                Page.Card("Latest versions", Ui.Table(["Version", "Made", "Change", "By", "#"], versions)),
                Html.If(space.MayPlan && !DatasetNames.IsCopy(name), ReplaceForm(space))
            )
        );
    }

    public static async Task<IResult> SetPolicyAsync(string name, DashboardRequest visit)
    {
        var form = await visit.FormAsync();
        var policy = new ReviewPolicy
        {
            Options = form.Options(),
            Schedule = form["schedule"],
            TimeZone = form["zone"] ?? "UTC",
            OnClose = form.IsTicked("on-close"),
            OnForecast = form.IsTicked("on-forecast"),
            DebounceSeconds = form.Number("debounce") ?? 0,
            AutoApprove = form.IsTicked("auto-approve"),
        };
        return await visit.BackAfterAsync(visit.Cycles.SetPolicyAsync(name, policy, visit.Cancellation));
    }

    public static async Task<IResult> FeedAsync(string name, DashboardRequest visit)
    {
        var files = await Uploads.ReadAsync(visit.Http.Request);
        var form = await visit.FormAsync();
        var mode = RequestValues.OneOf<FeedMode>("mode", form["mode"]);

        // Whoever drops the same totals again means them. Lines that are added must still not count twice.
        var options = new BatchOptions
        {
            Table = form["table"],
            Mode = mode,
            Key = mode == FeedMode.Add ? null : $"{Guid.CreateVersion7()}",
        };
        var batch = await visit.Datasets.FeedAsync(name, files, options, visit.Cancellation);
        return batch.Repeat
            ? throw PlanwrightException.Conflict(
                $"These lines were added already, in version {batch.Version}. Nothing has changed."
            )
            : Links.GoTo(Links.Batch(batch.Id));
    }

    private static Html PolicyForm(DatasetContext space)
    {
        var policy = space.Cycle.Policy;
        var form = Forms.Of(
            space.Link("policy"),
            "Save the policy",
            "The policy is saved.",
            Forms.Options(policy.Options, "As the data suggests"),
            Forms.Field("Schedule, as in cron", "schedule", policy.Schedule, "0 6 * * MON"),
            Forms.Field("Time zone", "zone", policy.TimeZone, "Europe/Berlin"),
            Forms.Tick("Review when a period has closed", "on-close", policy.OnClose),
            Forms.Tick("Review when a feed brings forecasts", "on-forecast", policy.OnForecast),
            Forms.Tick("Approve each plan automatically", "auto-approve", policy.AutoApprove),
            Forms.Number("Seconds of quiet after forecasts", "debounce", policy.DebounceSeconds)
        );
        var warnings = space.Cycle.Warnings.Select(warning => Ui.Notice("warn", Ui.Text(warning)));
        var times = space.Cycle.ScheduledReviews.Select(time => $"{time.UtcDateTime:ddd yyyy-MM-dd HH:mm}").ToList();
        var next = Html.If(
            times.Count > 0,
            Html.Of($"<p>The next scheduled reviews are on {times.Listed()} (UTC).</p>")
        );
        return Html.Of($"{warnings}{next}<fieldset {(space.MayPlan ? "" : "disabled")}>{form}</fieldset>");
    }

    private static Html ReplaceForm(DatasetContext space) =>
        Page.Card(
            "Change items, operations or costs",
            Forms.Drop(
                UploadPage.Address,
                "Drop the whole dataset here",
                "It takes the place of all that has been fed, so download the latest version and edit that.",
                Html.Of($"{Forms.Hidden("name", space.Name)}{Forms.Hidden("replace", "yes")}{UploadPage.LookFirst}")
            )
        );

    private static Html FeedForm(DatasetContext space)
    {
        var table = Forms.Select(
            "The file holds",
            "table",
            null,
            ("", "Named tables"),
            ("forecasts", "Forecasts"),
            ("demand_history", "Actual demand"),
            ("stock", "Stock on hand"),
            ("production_history", "Production reports"),
            ("receipts", "Open orders")
        );
        var mode = Forms.Select(
            "Its rows",
            "mode",
            null,
            ("", "Are totals for their period"),
            ("replace", "Are all lines of their period"),
            ("add", "Are new lines, to be added")
        );
        return Page.Card(
            "Feed a batch",
            Forms.Drop(
                space.Link("feed"),
                "Drop forecasts, demand, stock or production here",
                "All of it goes in as one new version, or none of it.",
                Html.Of($"""<div class="fields">{table}{mode}</div>""")
            )
        );
    }
}
