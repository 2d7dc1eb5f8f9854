using Planwright.Common.Documents;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>Gathers the documents of a run that has succeeded from the services that made them.</summary>
internal sealed class ResultLoader(DocumentLibrary library, CancellationToken cancellation)
{
    public async Task<ResultFiles> LoadAsync(RunRecord record)
    {
        var run = record.ToApi();
        var documents = record.Documents
            ?? throw new RunFailedException(FailureKind.NoResult, $"Run {run.Id} has no results: its status is {run.Status.Spelt()}.");
        var dataset = await ReadAsync<Dataset>(record.Order.DatasetDocument);
        if (await ReadIfMadeAsync<BacktestResult>(documents.Backtest) is { } backtest)
        {
            var logs = await backtest.Logs.ToAsyncEnumerable()
                .Select(async (log, token) => await library.ReadAsync(log, token))
                .ToListAsync(cancellation);
            return ResultFiles.Of(new BacktestOutcome(run, dataset, backtest, logs));
        }

        var loop = new List<LoopStep>();
        foreach (var (info, iteration) in run.Iterations.Zip(record.Iterations))
        {
            var targets = await ReadAsync<Targets>(iteration.Targets);
            var review = await ReadAsync<Targets>(iteration.Review);
            loop.Add(LoopStep.Of(info, targets, review, dataset.Network.Points.Count));
        }

        var asPlanned = OptionCatalogue.Parse(run.Options).AppliedTo(dataset);
        return ResultFiles.Of(new RunResult(run, asPlanned, await ReadAsync<Outlook>(documents.Outlook))
        {
            Families = await ReadIfMadeAsync<FamilySet>(documents.Families),
            Targets = await ReadIfMadeAsync<Targets>(documents.Targets),
            Plan = await ReadIfMadeAsync<Plan>(documents.Plan),
            Evaluation = await ReadIfMadeAsync<PlanEvaluation>(documents.Evaluation),
            Loop = loop,
        });
    }

    private Task<T> ReadAsync<T>(string id) where T : class, IDocument => library.ReadAsync(DocumentId.Parse<T>(id), cancellation);

    private async Task<T?> ReadIfMadeAsync<T>(string id) where T : class, IDocument => id is "" ? null : await ReadAsync<T>(id);
}
