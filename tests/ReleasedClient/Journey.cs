using System.Text;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Contracts.Supply;

namespace Planwright.ReleasedClient;

/// <summary>A dataset's life through the REST client. Each step builds on those before it.</summary>
internal sealed class Journey(PlanwrightClient client)
{
    public const string Dataset = "workshop";

    private static readonly Period Now = Period.Parse("25");
    private static readonly TimeSpan Wait = TimeSpan.FromSeconds(10);

    public async Task UploadAsync(IReadOnlyList<NamedFile> files)
    {
        var report = await client.CheckAsync(files);
        Expect.That(report.Valid);
        Expect.Equal(24, report.Rows["demand_history"]);

        var refused = await client.UploadAsync(Dataset, [Quantities("forecasts", "25,bolt,many")]);
        Expect.That(refused is { Dataset: null, Faults: [{ Cause.Length: > 0 }, ..] });

        Expect.Equal(1, (await client.UploadAsync(Dataset, files)).Dataset.Version);
        Expect.Equal(Dataset, (await client.ListDatasetsAsync()).Single().Name);

        var export = await client.ExportAsync(Dataset);
        Expect.Equal(VersionCause.Upload, (await client.ReplaceAsync(Dataset, [export])).Dataset.Cause);
    }

    public async Task RunEachCommandAsync()
    {
        const string Sigma = "from=23 method=deterministic safety-stock=sigma";

        Expect.That(await RunAsync(RunCommand.Plan, "scenarios=2") is { Profit: > 0, Accounts.Revenue: > 0 });
        Expect.That(await RunAsync(RunCommand.Plan, "tree=2,1") is { Profit: > 0 });
        Expect.That(await RunAsync(RunCommand.Plan, "method=prodinv max-iterations=3") is { Iterations: > 0 });
        Expect.That(await RunAsync(RunCommand.Scenarios, "scenarios=3") is { Scenarios: 3 });
        Expect.That(await RunAsync(RunCommand.SafetyStock, "") is { Cost: > 0 });
        Expect.That(await RunAsync(RunCommand.Families, "families=1") is { Families: 1, Covered.Products: > 0 });
        Expect.That(await RunAsync(RunCommand.Backtest, Sigma) is { Policies.Count: 1, Benchmarks.Count: > 0 });
        Expect.That(await RunAsync(RunCommand.Frontier, $"{Sigma} z=0,1") is { Policies.Count: 2 });
        Expect.That(await RunAsync(RunCommand.Frontier, "risk=cvar points=2") is { Points.Count: > 0 });
        Expect.That(await RunAsync(RunCommand.Recommend, "") is { Recommendation.Policy.Length: > 0 });

        var whatIf = await client.WhatIfAsync(Dataset, new WhatIfRequest("busy") { Demand = [new(1.5, "bolt")] });
        Expect.That(await ResultAsync(whatIf) is { Profit: > 0 });
    }

    public async Task FailCancelAndRetryAsync()
    {
        var infeasible = await StartAsync(RunCommand.Plan, "capacity-factor=0 serve-all=yes");
        Expect.Equal(FailureKind.NoFeasiblePlan, (await client.WaitAsync(infeasible.Id)).Failure?.Kind);
        Expect.Equal(FailureKind.NotFound, await RefusalAsync(client.GetCycleAsync("unknown")));
        Expect.Equal(FailureKind.BadInput, await RefusalAsync(StartAsync(RunCommand.Plan, "gap=wide")));

        // Far too long to end before it is cancelled.
        var slow = await StartAsync(RunCommand.Backtest, "from=9 scenarios=5000");
        await CancelAsync(slow);

        var again = await client.RetryAsync(slow.Id);
        Expect.That(again.Id != slow.Id);
        await CancelAsync(again);
    }

    public async Task ReviewAndApproveAsync()
    {
        var policy = new ReviewPolicy { Options = Options("scenarios=2"), OnClose = false };
        Expect.Equal("2", (await client.SetPolicyAsync(Dataset, policy)).Policy.Options["scenarios"]);
        Expect.Equal(VersionCause.Firm, (await client.FirmAsync(Dataset, [new(Now, "make", 17)])).Cause);

        var review = await client.ReviewAsync(Dataset);
        await ResultAsync(review);
        var production = await client.FetchAsync(review.Id, "production.csv");
        Expect.That(Encoding.UTF8.GetString(production.Content.Span).Contains("\n25,make,bolt,,17,"));

        Expect.Equal(review.Id, (await client.ApproveAsync(Dataset, review.Id)).Published?.Run);
    }

    public async Task FeedAsync()
    {
        var options = new BatchOptions
        {
            Key = "monday",
            Table = "demand_history",
            Mode = FeedMode.Add,
        };
        NamedFile[] sales = [Quantities("sales", "25,bolt,18")];
        var accepted = await client.FeedAsync(Dataset, sales, options);
        Expect.That(accepted is { Status: BatchStatus.Accepted, Repeat: false, Version: > 1 });
        Expect.That((await client.FeedAsync(Dataset, sales, options)).Repeat);

        var rejected = await client.FeedAsync(Dataset, [Quantities("demand_history", "25,nut,1")]);
        Expect.That(rejected is { Status: BatchStatus.Rejected, Faults: [{ Row: 2, Column: "item" }] });

        var batches = await client.ListBatchesAsync(Dataset);
        Expect.That(batches.Select(batch => batch.Id).SequenceEqual([rejected.Id, accepted.Id]));
    }

    public async Task CloseAsync()
    {
        var cycle = await client.CloseAsync(Dataset, Now);
        while (cycle.CurrentPeriod == Now && cycle.Failure is null)
        {
            cycle = await client.FollowCycleAsync(Dataset, cycle.Revision, Wait);
        }

        Expect.Equal(null, cycle.Failure);
        Expect.Equal(Period.Parse("26"), (await client.GetCycleAsync(Dataset)).CurrentPeriod);
        Expect.Equal(18, (await client.GetKpisAsync(Dataset)).Periods.Single().Demand);
    }

    /// <returns>The dataset's events up to its close.</returns>
    public async Task<IReadOnlyList<PlatformEvent>> ReadEventsAsync()
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var events = new List<PlatformEvent>();
        await foreach (var happened in client.WatchAsync(after: 0, Dataset, limit.Token))
        {
            events.Add(happened);
            if (happened.Type == EventTypes.PeriodClosed)
            {
                break;
            }
        }

        string[] expected =
        [
            EventTypes.DatasetVersioned,
            EventTypes.BatchRejected,
            EventTypes.RunStarted,
            EventTypes.RunEnded,
            EventTypes.PolicyChanged,
            EventTypes.PlanProposed,
            EventTypes.PlanPublished,
            EventTypes.CloseRequested,
        ];
        Expect.Equal("", string.Join(", ", expected.Except(events.Select(happened => happened.Type))));
        Expect.Equal(Now, events[^1].Period);
        return events;
    }

    private static NamedFile Quantities(string name, string row) =>
        new($"{name}.csv", Encoding.UTF8.GetBytes($"period,item,quantity\n{row}\n"));

    private static OptionDictionary Options(string pairs) =>
        new(
            from pair in pairs.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            let parts = pair.Split('=')
            select KeyValuePair.Create(parts[0], parts[1])
        );

    private static async Task<FailureKind?> RefusalAsync(Task call)
    {
        try
        {
            await call;
            return null;
        }
        catch (PlanwrightException refusal)
        {
            return refusal.Failure.Kind;
        }
    }

    private Task<RunInfo> StartAsync(RunCommand command, string options) =>
        client.StartAsync(new RunRequest(Dataset, command, Options: Options(options)));

    private async Task<RunSummary> RunAsync(RunCommand command, string options) =>
        await ResultAsync(await StartAsync(command, options));

    /// <summary>Reads every state that the run passes through, and every file that it leaves.</summary>
    private async Task<RunSummary> ResultAsync(RunInfo run)
    {
        while (run.Status == RunStatus.Running)
        {
            run = await client.FollowAsync(run.Id, run.Revision, Wait);
        }

        Expect.Equal(null, run.Failure);
        var summary = await client.GetSummaryAsync(run.Id);
        Expect.Equal(run.Command, summary.Command);
        Expect.That(summary.Files.Contains(RunSummary.FileName));
        foreach (var file in summary.Files)
        {
            Expect.That(!(await client.FetchAsync(run.Id, file)).Content.IsEmpty);
        }

        return summary;
    }

    private async Task CancelAsync(RunInfo run)
    {
        await client.CancelAsync(run.Id);
        Expect.Equal(RunStatus.Cancelled, (await client.WaitAsync(run.Id)).Status);
    }
}
