using Microsoft.Extensions.DependencyInjection;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Evaluation;
using Planwright.Host.Hosting;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>One backtest three ways: rebuilding the solver's model each period, keeping it warm, and with a second worker.</summary>
internal static class Backtests
{
    private const int WarmUps = 3;

    public static async Task RunAsync(string[] arguments)
    {
        var tables = Measure.Dataset(arguments);
        var flags = $"--method stochastic --from {tables.Read().Settings.CurrentPeriod - 24} --episode 12";

        // Until the same work has run a few times, the runtime is still compiling it on the second core.
        for (var round = 0; round < WarmUps; round++)
        {
            await TimeAsync(tables, flags, workers: 2, warm: true);
        }

        var cold = await TimeAsync(tables, flags, workers: 1, warm: false);
        var warm = await TimeAsync(tables, flags, workers: 1, warm: true);
        var two = await TimeAsync(tables, flags, workers: 2, warm: true);
        Console.WriteLine($"Cold, one worker  {cold.Seconds,7:0.0} s  profit {cold.Profit:0}");
        Console.WriteLine(
            $"Warm, one worker  {warm.Seconds,7:0.0} s  profit {warm.Profit:0}  {cold.Seconds / warm.Seconds:0.00} times faster than cold");
        Console.WriteLine(
            $"Warm, two workers {two.Seconds,7:0.0} s  profit {two.Profit:0}  {warm.Seconds / two.Seconds:0.00} times faster than one");

        // Two episodes are only two jobs, of unequal length. A sweep has enough of them to share evenly.
        var sweep = $"{flags} --shortage-factor 5,20,50,200";
        var alone = await TimeAsync(tables, sweep, workers: 1, warm: true, RunCommand.Frontier);
        var shared = await TimeAsync(tables, sweep, workers: 2, warm: true, RunCommand.Frontier);
        Console.WriteLine($"Four policies, one worker  {alone.Seconds,7:0.0} s  profit {alone.Profit:0}");
        Console.WriteLine(
            $"Four policies, two workers {shared.Seconds,7:0.0} s  profit {shared.Profit:0}  "
            + $"{alone.Seconds / shared.Seconds:0.00} times faster than one");
    }

    private static async Task<(double Seconds, double? Profit)> TimeAsync(
        Tables tables, string flags, int workers, bool warm, RunCommand command = RunCommand.Backtest)
    {
        await using var platform = await EmbeddedPlatform.StartAsync(CancellationToken.None, workers: workers);
        platform.Services.GetRequiredService<PastPlanners>().KeepsWarm = warm;
        var run = await platform.Planner.FollowAsync(await platform.Planner.StartAsync(tables, flags, command));
        var summary = Json.Read<RunSummary>(await platform.Planner.ReadAsync(run, RunSummary.FileName));
        return (summary.Seconds, summary.Policies!.Sum(policy => policy.Value.Profit));
    }
}
