using Dapper;
using Planwright.Common.Hosting;
using Planwright.Common.Rpc;
using Planwright.Common.Storage;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Coordinator.Runs;

internal sealed class RunDesk(Ledger ledger, Deployment deployment) :
    IAnswers<StartRun, Run>,
    IAnswers<GetRun, Run>,
    IAnswers<ListRuns, IReadOnlyList<RunInfo>>,
    IAnswers<CancelRun, Run>
{
    public Task<Run> AnswerAsync(StartRun request, CancellationToken cancellation) => ledger.WriteAsync(
        async entry =>
        {
            var others = await entry.Connection.ExecuteScalarAsync<int>(
                "SELECT COUNT(*) FROM runs WHERE status = @status AND id <> @id",
                new { status = RunStatus.Running.Spelt(), id = $"{request.Order.Id}" });
            return others < deployment.MostRuns
                ? await RunTable.StartAsync(entry, request.Order)
                : throw new PlanwrightException(
                    FailureKind.TooBusy, $"{others.Counted("run")} are queued or running, which is the limit. Try again when some have ended.");
        },
        cancellation);

    public Task<Run> AnswerAsync(GetRun request, CancellationToken cancellation) => ledger.Changed.WatchAsync(
        () => ledger.ReadAsync(connection => RunTable.GetAsync(connection, request.Id), cancellation),
        run => run.Status != RunStatus.Running || run.Revision > request.AfterRevision,
        request.Wait,
        cancellation);

    public async Task<IReadOnlyList<RunInfo>> AnswerAsync(ListRuns request, CancellationToken cancellation)
    {
        var parameters = new DynamicParameters(new { command = request.Command?.Spelt(), request.Limit, request.Offset });
        var filter = request.Scope.AsSql(parameters) + (request.Command is null ? "" : " AND command = @command");
        var runs = await ledger.ReadAsync(
            connection => RunTable.QueryAsync(connection, $"{filter} ORDER BY started_at DESC, id LIMIT @Limit OFFSET @Offset", parameters),
            cancellation);
        return runs.ConvertAll(run => run.ToInfo() with { Steps = [] });
    }

    public async Task<Run> AnswerAsync(CancelRun request, CancellationToken cancellation) =>
        await ledger.WriteAsync(entry => RunTable.ApplyAsync(entry, request.Id, new CancelRequested(request.By)), cancellation)
        ?? throw RunTable.NoSuch(request.Id);
}
