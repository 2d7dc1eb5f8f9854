using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Ingestion;

namespace Planwright.Tests.Integration.Live;

/// <summary>Something happens after a period is booked, and before its dataset has rolled on.</summary>
public sealed class InterruptedCloseTests : ServedTests
{
    private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly LeapingClock clock = new();
    private Func<HealthCheckResult> health = () => HealthCheckResult.Healthy();
    private int databaseFaults;

    [Fact]
    public async Task An_upload_fails_the_close_and_stands_as_it_was_sent()
    {
        var close = await HoldCloseAsync();

        await Client.ReplaceAsync(Bolts, Tables.Bolts.Files, Token);
        released.SetResult();

        Assert.Equal(FailureKind.Conflict, (await Client.WaitAsync(close, Token)).Failure?.Kind);
        Assert.Equal(At(1), (await Client.DatasetAsync(Bolts)).Settings.CurrentPeriod);
        Assert.Empty((await Client.GetKpisAsync(Bolts, Token)).Periods);
    }

    [Fact]
    public async Task A_cancel_is_refused_and_the_close_ends()
    {
        var close = await HoldCloseAsync();

        var refusal = await RefusedAsync(() => Client.CancelAsync(close, Token));
        released.SetResult();

        Assert.Equal(FailureKind.Conflict, refusal.Kind);
        Assert.Equal(RunStatus.Succeeded, (await Client.WaitAsync(close, Token)).Status);
    }

    [Fact]
    public async Task The_close_outwaits_a_service_that_is_away_for_longer_than_the_patience()
    {
        var close = await HoldCloseAsync();
        var looks = 0;

        // Each look finds the service unwell, an hour after its last heartbeat.
        health = () =>
        {
            Interlocked.Increment(ref looks);
            return HealthCheckResult.Unhealthy("away");
        };
        clock.Leap = TimeSpan.FromHours(1);
        await Eventually.HoldsAsync(async () =>
            Volatile.Read(ref looks) >= 4
            || (await Server.GetAsync<RunInfo>($"runs/{close}")).Status != RunStatus.Running
        );
        clock.Leap = TimeSpan.Zero;
        health = () => HealthCheckResult.Healthy();
        released.SetResult();

        Assert.Equal(RunStatus.Succeeded, (await Client.WaitAsync(close, Token)).Status);
    }

    [Fact]
    public async Task The_close_outwaits_a_database_that_is_away()
    {
        databaseFaults = 2;
        var close = await HoldCloseAsync();

        released.SetResult();

        Assert.Equal(RunStatus.Succeeded, (await Client.WaitAsync(close, Token)).Status);
    }

    internal override void Adjust(IServiceCollection services)
    {
        services.AddSingleton<IStep<RollForward>>(provider => new HeldStep(
            ActivatorUtilities.CreateInstance<RollForwardStep>(provider),
            this
        ));
        services.AddSingleton<TimeProvider>(clock);
        services.AddHealthChecks().AddCheck("test", () => health());
    }

    private async Task<Guid> HoldCloseAsync()
    {
        await Client.ApproveAsync(Bolts, (await Client.ReviewedAsync(Bolts)).Id, Token);
        await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,7"]);
        var cycle = await Client.CloseAsync(Bolts, At(1), Token);
        await reached.Task.WaitAsync(TimeSpan.FromMinutes(1), Token);
        return cycle.Closing.Value;
    }

    /// <summary>Leaps ahead each time that it is read.</summary>
    private sealed class LeapingClock : TimeProvider
    {
        private long ahead;

        public TimeSpan Leap { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddTicks(Interlocked.Add(ref ahead, Leap.Ticks));
    }

    private sealed class HeldStep(IStep<RollForward> step, InterruptedCloseTests test) : IStep<RollForward>
    {
        public bool IsIrrevocable => step.IsIrrevocable;

        public async Task<IStepEnded> RunAsync(RollForward command, StepContext context)
        {
            test.reached.TrySetResult();
            await test.released.Task.WaitAsync(context.Cancellation);
            return test.databaseFaults-- > 0
                ? throw new NpgsqlException("Away.", new IOException())
                : await step.RunAsync(command, context);
        }
    }
}
