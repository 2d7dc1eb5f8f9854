using Planwright.Contracts.Api;

namespace Planwright.Contracts.Client;

public sealed partial class PlanwrightClient
{
    /// <summary>What the latest plan, or the filter's, asks of a planner now.</summary>
    public Task<WorkList> GetWorkListAsync(
        string dataset,
        WorkFilter? filter = null,
        CancellationToken cancellation = default
    )
    {
        var query = Query(
            ("run", filter?.Run),
            ("kind", filter?.Kind),
            ("supplier", filter?.Supplier),
            ("category", filter?.Category),
            ("resource", filter?.Resource),
            ("site", filter?.Site),
            ("q", filter?.Search),
            ("done", filter?.Done),
            ("ahead", filter?.Ahead)
        );
        return api.GetAsync<WorkList>($"{Of(dataset)}/work-list{query}", cancellation);
    }

    /// <summary>Marks lines of the work list as seen, for all planners, until they change.</summary>
    public Task<SeenLines> MarkSeenAsync(string dataset, SeenLines lines, CancellationToken cancellation = default) =>
        api.PostAsync<SeenLines>($"{Of(dataset)}/work-list/seen", ApiConnection.Body(lines), cancellation);
}
