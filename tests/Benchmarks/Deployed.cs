using System.Globalization;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using Planwright.Contracts.Text;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>The platform as a process per service, over real RabbitMQ and PostgreSQL.</summary>
internal static class Deployed
{
    private static TestInfrastructure Servers =>
        TestInfrastructure.OfScript ?? throw new InvalidOperationException("Run this under tests/with-servers.sh.");

    /// <summary>One backtest with one solver process and one replay at a time, and with two of each.</summary>
    public static async Task SolversAsync(string[] arguments)
    {
        var tables = Measure.Dataset(arguments);
        var flags =
            $"--method stochastic --from {tables.Read().Settings.CurrentPeriod - 24} --episode 12 "
            + $"--shortage-factor 5,20,50,200";
        var one = await TimeAsync(1);
        var two = await TimeAsync(2);
        var ratio = one.Seconds / two.Seconds;
        Console.WriteLine(
            $"One solver takes {one.Seconds:0.0} s by the clock, and two {two.Seconds:0.0} s: {ratio:0.00} × (target: "
                + $"1.6)."
        );
        Report.Agreement("The profits of one solver and two", one.Profit, two.Profit);

        async Task<(double Seconds, double Profit)> TimeAsync(int solvers)
        {
            using var processes = new ServiceProcesses(Servers.Bus, await Servers.NewDatabaseAsync(), solvers);
            processes.Settings["PLANWRIGHT_WORKERS"] = $"{solvers}";
            await processes.StartAllAsync();
            using var client = new PlanwrightClient(processes.Url);

            // The first run compiles the code.
            await client.FollowAsync(await client.StartAsync(tables, flags, RunCommand.Frontier));
            var run = await client.FollowAsync(await client.StartAsync(tables, flags, RunCommand.Frontier));
            var summary = await client.GetSummaryAsync(run.Id);
            Console.WriteLine($"Processor time, warm-up included: {processes.ProcessorTimes()}");
            return (summary.Seconds, summary.Policies!.Sum(policy => policy.Value.Profit) ?? double.NaN);
        }
    }

    /// <summary>Plans that take next to no solving, so that all their time is the platform's.</summary>
    public static async Task QueueAsync(string[] arguments)
    {
        var count = Measure.Size(arguments, 200);
        using var processes = new ServiceProcesses(Servers.Bus, await Servers.NewDatabaseAsync());
        await processes.StartAllAsync();
        using var client = new PlanwrightClient(processes.Url);
        await client.AddAsync("bolts", Tables.Bolts);
        await AllAtOnceAsync();

        var before = processes[ServiceName.Coordinator].ProcessorTime;
        var (runs, cost) = await Measure.TimeAsync(AllAtOnceAsync);
        var coordinating = processes[ServiceName.Coordinator].ProcessorTime - before;

        // A command and its answer for each step.
        var messages = 2 * runs.Sum(run => run.Steps.Count);
        var summaries = await Task.WhenAll(runs.Select(run => client.GetSummaryAsync(run.Id)));
        Console.WriteLine($"{count} runs queued at once end in {cost.Seconds:0.0} s, with {messages} messages.");
        Console.WriteLine(
            $"A message takes {1000 * cost.Seconds / messages:0.0} ms of the whole machine, "
                + $"and {coordinating.TotalMilliseconds / messages:0.0} ms of the Coordinator's processor."
        );
        Console.WriteLine(
            $"The Coordinator's peak memory is {processes[ServiceName.Coordinator].PeakBytes / 1e6:0} MB."
        );
        Report.Agreement(
            "The least and the greatest profit",
            summaries.Min(each => each.Profit) ?? 0,
            summaries.Max(each => each.Profit) ?? 1
        );

        async Task<List<RunInfo>> AllAtOnceAsync()
        {
            var started = await Task.WhenAll(
                Enumerable.Range(0, count).Select(_ => client.StartAsync(new RunRequest("bolts")))
            );
            return await started
                .Reverse()
                .ToAsyncEnumerable()
                .Select(async (run, token) => await client.WaitAsync(run.Id, token))
                .ToListAsync();
        }
    }

    public static async Task FaultsAsync(string[] arguments)
    {
        var seed = arguments is [_, var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 0;
        var faults = Draw(Measure.Size(arguments, 100), new Random(seed));
        using var processes = new ServiceProcesses(
            Servers.Bus,
            await Servers.NewDatabaseOnSmallDiskAsync(),
            solvers: 2
        );
        await processes.StartAllAsync();
        using var storm = new ChaosRun(Servers, processes, seed);

        var (report, cost) = await Measure.TimeAsync(() => storm.RunAsync(faults));

        var kinds = faults
            .CountBy(fault => fault)
            .Select(each => $"{each.Value} {each.Key}")
            .Listed(most: ChaosRun.Faults.Count);
        Console.WriteLine($"{faults.Length} faults in {cost.Seconds:0} s: {kinds}.");
        Console.WriteLine(
            $"{report.Runs} runs, {report.Batches} batches, "
                + $"{report.Scrambled} messages delivered twice and out of order, "
                + $"and {report.KilledForMemory} processes killed for their memory."
        );
        Console.WriteLine(
            report.BrokenPromises is []
                ? "Every batch survived, and every run ended once with the undisturbed result."
                : throw new InvalidOperationException(string.Join('\n', report.BrokenPromises))
        );
    }

    /// <summary>Every kind comes about equally often, in a random order, so that none is missed by chance.</summary>
    private static string[] Draw(int count, Random random)
    {
        string[] kinds = [.. ChaosRun.Faults];
        random.Shuffle(kinds);
        var faults = Grid.Row(count, at => kinds[at % kinds.Length]);
        random.Shuffle(faults);
        return faults;
    }
}
