using Planwright.Common.Documents;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>A run that has succeeded, with the documents that it made.</summary>
internal sealed record RunResult(RunInfo Run, Dataset Dataset, Outlook Outlook, Plan? Plan, PlanEvaluation? Evaluation)
{
    public Targets? Targets { get; init; }

    public IReadOnlyList<LoopStep> Loop { get; init; } = [];

    public bool HasScenarios => Run.Command is RunCommand.Plan or RunCommand.Scenarios;

    public Network Network => Dataset.Network;

    public ScenarioTree Tree => Outlook.Tree;

    /// <summary>Each period of the horizon, with its position.</summary>
    public IEnumerable<(int Index, Period Period)> Periods => Enumerable.Range(0, Tree.Periods).Select(index => (index, Tree.Start + index));

    /// <summary>The markets that have any demand or forecast in the horizon.</summary>
    public IReadOnlyList<(int Index, Market Market)> Markets { get; } =
        [.. Dataset.Network.Markets.Index().Where(market => Outlook.Tree.HasDemand(market.Index) || Outlook.Forecast[market.Index].Sum() > 0)];

    public static async Task<RunResult> LoadAsync(RunRecord record, DocumentLibrary library, CancellationToken cancellation)
    {
        var run = record.ToApi();
        var documents = record.Documents
            ?? throw new RunFailedException(FailureKind.NoResult, $"Run {run.Id} has no results: its status is {run.Status.Spelt()}.");
        var (dataset, loop) = (await ReadAsync<Dataset>(record.Order.DatasetDocument), new List<LoopStep>());
        foreach (var (info, iteration) in run.Iterations.Zip(record.Iterations))
        {
            loop.Add(LoopStep.Of(info, await ReadAsync<Targets>(iteration.Targets), await ReadAsync<Targets>(iteration.Review), dataset.Network.Points.Count));
        }

        return new RunResult(
            run,
            dataset,
            await ReadAsync<Outlook>(documents.Outlook),
            await ReadIfMadeAsync<Plan>(documents.Plan),
            await ReadIfMadeAsync<PlanEvaluation>(documents.Evaluation))
        {
            Targets = await ReadIfMadeAsync<Targets>(documents.Targets),
            Loop = loop,
        };

        Task<T> ReadAsync<T>(string id) where T : class, IDocument => library.ReadAsync(DocumentId.Parse<T>(id), cancellation);

        async Task<T?> ReadIfMadeAsync<T>(string id) where T : class, IDocument => id is "" ? null : await ReadAsync<T>(id);
    }

    public string ItemName(int item) => Network.Items[item].Name;

    public string PointName(int point) => ItemName(Network.Points[point].Item) + (Network.Points[point].Site is { } site ? $" at {site}" : "");
}
