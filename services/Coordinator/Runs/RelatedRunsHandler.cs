using Planwright.Common.Rpc;
using Planwright.Common.Workflow;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Text;

namespace Planwright.Coordinator.Runs;

/// <summary>Finds runs by what they were made from.</summary>
internal sealed class RelatedRunsHandler(UnitOfWork unitOfWork)
    : IRequestHandler<ListPlansOfVersions, IReadOnlyList<RunInfo>>,
        IRequestHandler<ListCapacityStudies, IReadOnlyList<RunInfo>>
{
    private const int MostPlans = 1000;

    private const string OfVersions = """
        dataset = @Dataset AND command = @command AND status = @status
          AND CAST(json(state) -> 'order' ->> 'version' AS BIGINT) BETWEEN @First AND @Last
        ORDER BY started_at DESC, id LIMIT @MostPlans
        """;

    private const string OfPlan = """
        dataset = @Dataset AND started_at >= @since AND command = @command
          AND json(state) -> 'order' -> 'measures' ->> 'run' = @plan
        ORDER BY started_at DESC, id
        """;

    public Task<IReadOnlyList<RunInfo>> AnswerAsync(ListPlansOfVersions request, CancellationToken cancellation)
    {
        var parameters = new
        {
            request.Dataset,
            request.First,
            request.Last,
            command = RunCommand.Plan.Spelt(),
            status = RunStatus.Succeeded.Spelt(),
            MostPlans,
        };
        return ListAsync(OfVersions, parameters, cancellation);
    }

    public Task<IReadOnlyList<RunInfo>> AnswerAsync(ListCapacityStudies request, CancellationToken cancellation)
    {
        var parameters = new
        {
            request.Plan.Dataset,
            since = request.Plan.StartedAt.ToUnixTimeMilliseconds(),
            command = RunCommand.Scenarios.Spelt(),
            plan = $"{request.Plan.Id}",
        };
        return ListAsync(OfPlan, parameters, cancellation);
    }

    private async Task<IReadOnlyList<RunInfo>> ListAsync(
        string filter,
        object parameters,
        CancellationToken cancellation
    )
    {
        var runs = await unitOfWork.ReadAsync(
            connection => RunRepository.QueryAsync(connection, filter, parameters),
            cancellation
        );
        return runs.ConvertAll(run => run.ToInfo() with { Steps = [] });
    }
}
