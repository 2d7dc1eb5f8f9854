using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Host.Examples;
using Planwright.Host.Hosting;
using Planwright.Solver;

namespace Planwright.Tests.Integration;

/// <summary>One run must not take another down, or keep it waiting.</summary>
public sealed class IsolationTests
{
    private const long Megabyte = 1 << 20;

    // With whole units, few scenarios make a plan that counts as large, and that has no end at a gap of 0.
    private const string Endless = "--scenarios 7 --whole-units --gap 0 --time-limit 600";

    private static readonly Tables Plant = Tables.Of(new Agrochemical(seed: 3, productCount: 10).Generate().Files);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_small_plan_passes_a_large_one_whose_cancel_frees_the_worker_and_the_memory()
    {
        await using var server = await TestServer.StartAsync(usual => usual with { Workers = 1 });
        var client = server.Client;
        var large = await client.FollowAsync(await client.StartAsync(Plant, Endless), IsSolving);

        var small = await client.FollowAsync(await client.StartAsync(Tables.Bolts));
        Assert.Equal(RunStatus.Succeeded, small.Status);
        Assert.True(IsSolving(await client.FollowAsync(large.Id, 0, TimeSpan.Zero, Token)));

        await client.CancelAsync(large.Id, Token);
        var budget = server.Services.GetRequiredService<MemoryBudget>();
        (
            await budget
                .ReserveAsync(new MemoryNeed(budget.Total, "", ""), Token)
                .WaitAsync(TimeSpan.FromSeconds(30), Token)
        ).Dispose();

        // A child process gives the plan that a command makes in its own.
        const string Flags = "--scenarios 20 --risk cvar --risk-limit 1e12";
        var next = await client.FollowAsync(await client.StartAsync(Plant, Flags));
        await using var command = await EmbeddedPlatform.StartAsync(Token);
        var same = await command.Planner.FollowAsync(await command.Planner.StartAsync(Plant, Flags));
        Assert.Equal(
            await command.Planner.ReadAsync(same, "production.csv"),
            await client.ReadAsync(next, "production.csv")
        );
    }

    [Fact]
    public async Task A_plan_is_refused_by_its_estimate_or_stopped_when_it_outgrows_the_memory()
    {
        await using var server = await TestServer.StartAsync(usual => usual with { Memory = 150 * Megabyte });
        var client = server.Client;

        var refused = await client.FollowAsync(await client.StartAsync(Plant, "--scenarios 400"));
        var outgrown = await client.FollowAsync(await client.StartAsync(Plant, Endless));

        Assert.Equal(FailureKind.BadInput, refused.Failure.Kind);
        Assert.Matches(
            "^Solving 400 scenarios of 12 periods .* needs about .* and there is 150 MB. Use fewer scenarios",
            refused.Failure.Cause
        );
        Assert.Contains("needs more than the 150 MB of memory that there is", outgrown.Failure.Cause);
        Assert.Equal(RunStatus.Succeeded, (await client.FollowAsync(await client.StartAsync(Tables.Bolts))).Status);
    }

    [Fact]
    public async Task Under_the_kernels_cap_on_memory_only_the_run_that_passes_it_fails()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux(),
            "Only Linux counts mapped memory towards a process's limit on data."
        );
        using var scratch = new TempFolder();
        var url = Loopback.FreeUrl();

        // The budget is set too high, so that nothing but the kernel stops the large plan.
        using var server = new ProgramProcess(
            [
                "-c",
                "ulimit -s 1024 && ulimit -d 600000 && exec \"$@\"",
                "sh",
                "dotnet",
                ProgramProcess.Built,
                "serve",
                "--urls",
                url,
                "--data",
                scratch["store"],
            ],
            [new("PLANWRIGHT_MEMORY_MB", "100000"), new("PLANWRIGHT_WORKERS", "2")],
            program: "sh"
        );
        await Loopback.ReadyAsync(server, url);
        using var client = new PlanwrightClient(url);
        var innocent = await client.FollowAsync(
            await client.StartAsync(GeneratedTables.Endless, "--shortage-factor 100 --gap 0 --time-limit 8"),
            IsSolving
        );

        var guilty = await client.FollowAsync(await client.StartAsync(Plant, "--scenarios 1500"));

        Assert.Matches("solver.*memory.*Use fewer scenarios", guilty.Failure.Cause);
        Assert.Equal(RunStatus.Succeeded, (await client.FollowAsync(innocent)).Status);
        Assert.Equal(RunStatus.Succeeded, (await client.FollowAsync(await client.StartAsync(Tables.Bolts))).Status);
    }

    [Fact]
    public async Task A_cancel_frees_the_worker_from_an_engine_that_cannot_be_interrupted()
    {
        var stuck = new TaskCompletionSource();
        await using var server = await TestServer.StartAsync(
            usual => usual with { Workers = 1 },
            services =>
                services.AddSingleton<IStep<SolvePlan>>(provider => new StuckOnce(
                    ActivatorUtilities.CreateInstance<SolvePlanStep>(provider),
                    stuck.Task
                ))
        );
        var client = server.Client;
        var first = await client.FollowAsync(await client.StartAsync(Tables.Bolts), IsSolving);

        await client.CancelAsync(first.Id, Token);
        var second = await client
            .FollowAsync(await client.StartAsync(Tables.Bolts))
            .WaitAsync(TimeSpan.FromSeconds(30), Token);

        Assert.Equal(RunStatus.Succeeded, second.Status);
        stuck.SetResult();
    }

    private static bool IsSolving(RunInfo run) =>
        run is { Status: RunStatus.Running, Stage: "solving", Progress: not null };

    private sealed class StuckOnce(SolvePlanStep usual, Task released) : IStep<SolvePlan>
    {
        private int calls;

        public async Task<IStepEnded> RunAsync(SolvePlan command, StepContext context)
        {
            if (Interlocked.Increment(ref calls) == 1)
            {
                context.Progress = () => "in presolve";
                await released;
            }

            return await usual.RunAsync(command, context);
        }
    }
}
