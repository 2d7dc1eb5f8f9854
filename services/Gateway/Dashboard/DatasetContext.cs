using Microsoft.AspNetCore.Http;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Dashboard;

/// <summary>A dataset as its pages see it.</summary>
/// <param name="Runs">Its latest, newest first.</param>
internal sealed record DatasetContext(DashboardRequest Visit, CycleInfo Cycle, IReadOnlyList<RunInfo> Runs)
{
    public string Name => Cycle.Dataset;

    public bool MayPlan => Visit.Caller.May(Role.Planner, Name);

    /// <summary>
    /// That of the latest review; or, before any review, the latest that a command or program asked for.
    /// </summary>
    public Guid? LatestPlan => Cycle.Latest?.Run ?? Succeeded(RunCommand.Plan).FirstOrDefault()?.Id;

    public IEnumerable<RunInfo> Succeeded(params RunCommand[] commands) =>
        Runs.Where(run => run.Status == RunStatus.Succeeded && commands.Contains(run.Command));

    public string Link(string page = "", params IEnumerable<(string Name, object? Value)> query) =>
        Links.Dataset(Name, page, query);

    /// <param name="run">The latest plan, if null.</param>
    /// <returns>Null if there is none yet.</returns>
    public async Task<PlanView?> PlanAsync(Guid? run) =>
        (run ?? LatestPlan) is { } id ? new PlanView(await ResultAsync(id)) : null;

    public async Task<RunResult> ResultAsync(Guid run) =>
        await Visit.Runs.ReadPlanAsync(run, Visit.Cancellation) is var result && result.Run.Dataset == Name
            ? result
            : throw PlanwrightException.NotFound($"Run {run} is not of {Name}.");

    public Task<Dataset> DatasetAsync() => Visit.Datasets.ReadAsync(Name, null, Visit.Cancellation);

    public async Task<IResult> ShowAsync(PageContent screen) =>
        PageLayout.Around(
            Visit.Http,
            screen with
            {
                Dataset = Name,
                Content = [Banners.Of(this), .. screen.Content],
            },
            await Visit.Datasets.ListAsync(Visit.Cancellation)
        );
}
