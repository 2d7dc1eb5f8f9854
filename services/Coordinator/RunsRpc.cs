using Grpc.Core;
using Planwright.Common.Rpc;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Options;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Coordinator;

internal sealed class RunsRpc(RunStore runs, TimeProvider time) : Runs.RunsBase
{
    // Another replica's changes raise no signal here.
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    public override async Task<RunRecord> Start(StartRunRequest request, ServerCallContext context)
    {
        var order = new RunOrder(
            Id(request.Id),
            Choice.Parse<RunCommand>(request.Command),
            request.Dataset,
            request.Version,
            DocumentId.Parse<Dataset>(request.DatasetDocument),
            request.Options.ToDictionary(),
            Release.Version)
        {
            Policies = [.. request.Policies.Select(FromRecord)],
        };
        return ToRecord(Found(await runs.StartAsync(order, context.CancellationToken), request.Id));
    }

    public override async Task<RunRecord> Get(GetRunRequest request, ServerCallContext context)
    {
        var until = time.GetUtcNow().AddMilliseconds(request.WaitMs);
        while (true)
        {
            var changed = runs.Changed.Next;
            var run = Found(await runs.FindAsync(Id(request.Id), context.CancellationToken), request.Id);
            var left = until - time.GetUtcNow();
            if (run.Status != RunStatus.Running || run.Revision > request.AfterRevision || left <= TimeSpan.Zero)
            {
                return ToRecord(run);
            }

            await changed.WaitAsync(left < PollInterval ? left : PollInterval, context.CancellationToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public override async Task<RunList> List(ListRunsRequest request, ServerCallContext context) =>
        new() { Runs = { (await runs.LatestAsync(request.Limit, request.Offset, context.CancellationToken)).Select(ToRecord) } };

    public override async Task<RunRecord> Cancel(CancelRunRequest request, ServerCallContext context) =>
        ToRecord(Found(await runs.ApplyAsync(Id(request.Id), new CancelRequested(), null, context.CancellationToken), request.Id));

    private static RunId Id(string text) => new(Guid.Parse(text));

    private static Policy FromRecord(PolicyRecord policy)
    {
        var point = policy.Curve is "" ? null : new SweepPoint(policy.Curve, policy.SweptOption, policy.Options[policy.SweptOption]);
        return new(policy.Name, policy.Options.ToDictionary(), point);
    }

    private static Run Found(Run? run, string id) => run ?? throw RpcErrors.NotFound($"There is no run {id}.");

    private static RunRecord ToRecord(Run run) => new()
    {
        Order = new StartRunRequest
        {
            Id = run.Order.Id.ToString(),
            Command = run.Order.Command.Spelt(),
            Dataset = run.Order.Dataset,
            Version = run.Order.Version,
            DatasetDocument = run.Order.Document.ToString(),
            Options = { run.Order.Options.ToDictionary() },
        },
        Revision = run.Revision,
        Status = run.Status.Spelt(),
        Stage = run.Status == RunStatus.Running ? run.Stage.Spelt() : "",
        Progress = run.Progress ?? "",
        Notes = { run.Remarks.Notes },
        Warnings = { run.Remarks.Warnings },
        Failure = run.Failure is { } failure
            ? new() { Kind = failure.Kind.Spelt(), Cause = failure.Cause, Details = { failure.Details } }
            : null,
        StartedAtMs = run.StartedAt.ToUnixTimeMilliseconds(),
        EndedAtMs = run.EndedAt?.ToUnixTimeMilliseconds() ?? 0,
        ProductVersion = run.Order.ProductVersion,
        Documents = run.Status != RunStatus.Succeeded ? null : new()
        {
            Outlook = $"{run.Outlook}",
            Plan = $"{run.Plan}",
            Evaluation = $"{run.Evaluation}",
            Targets = $"{run.Targets}",
            Families = $"{run.Families}",
            Backtest = $"{run.Backtest}",
        },
        Iterations = { run.Iterations.Select(ToRecord) },
        Terminated = run.Terminated,
    };

    private static IterationRecord ToRecord(Iteration iteration) => new()
    {
        Objective = iteration.Objective,
        Movement = iteration.Movement,
        Targets = $"{iteration.Targets}",
        Review = $"{iteration.Review}",
    };
}
