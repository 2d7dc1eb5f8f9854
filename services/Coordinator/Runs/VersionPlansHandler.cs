using Planwright.Common.Rpc;
using Planwright.Common.Workflow;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Text;

namespace Planwright.Coordinator.Runs;

internal sealed class VersionPlansHandler(UnitOfWork unitOfWork)
    : IRequestHandler<ListPlansOfVersions, IReadOnlyList<RunInfo>>
{
    private const int MostPlans = 1000;

    private const string Filter = """
        dataset = @Dataset AND command = @command AND status = @status
          AND CAST(json(state) -> 'order' ->> 'version' AS BIGINT) BETWEEN @First AND @Last
        ORDER BY started_at DESC, id LIMIT @MostPlans
        """;

    public async Task<IReadOnlyList<RunInfo>> AnswerAsync(ListPlansOfVersions request, CancellationToken cancellation)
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
        var runs = await unitOfWork.ReadAsync(
            connection => RunRepository.QueryAsync(connection, Filter, parameters),
            cancellation
        );
        return runs.ConvertAll(run => run.ToInfo() with { Steps = [] });
    }
}
