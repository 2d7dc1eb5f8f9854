using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Api;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Operations;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>One version: what it changed, and the plans that were made on it.</summary>
internal static class VersionPage
{
    public static async Task<IResult> ShowAsync(string name, int version, DashboardRequest visit)
    {
        var space = await visit.OpenAsync(name);
        var info = (await visit.Datasets.FindAsync(name, version, visit.Cancellation)).Info;
        var plans = await visit.Versions.ListPlansAsync(name, version, version, visit.Cancellation);
        var batches = await visit.Datasets.ListBatchesAsync(
            name,
            BatchStatus.Accepted,
            new Paging(Paging.Largest),
            visit.Cancellation
        );
        var batch = batches
            .Where(each => each.Version == version)
            .Select(each => Ui.LinkButton(Links.Batch(each.Id), "Its batch"));
        return await space.ShowAsync(
            new PageContent(
                $"Version {version}",
                Tab.Data,
                Html.Of($"{info.Change} By {info.By}, {Ui.Time(info.CreatedAt)}."),
                await ChangesAsync(visit, name, version),
                Page.Card("Its plans", SharedTables.Runs(plans, "No plan was made on this version."))
            )
            {
                Actions = Html.Of(
                    $"{Ui.LinkButton(VersionLinks.All(name), "All versions")}{batch}"
                        + $"{VersionsPage.Actions(space, info, Ui.LinkButton)}"
                ),
                IsStill = true,
            }
        );
    }

    /// <summary>Against the nearest earlier version that has not been purged.</summary>
    public static async Task<Html> ChangesAsync(DashboardRequest visit, string name, int version)
    {
        var all = await visit.Datasets.ListVersionsAsync(name, visit.Cancellation);
        var from = all.LastOrDefault(other => other.Version < version)?.Version ?? 0;
        return all.Any(other => other.Version == version)
            ? ChangeView.Made(await visit.Versions.CompareAsync(name, from, version, visit.Cancellation))
            : Html.None;
    }
}
