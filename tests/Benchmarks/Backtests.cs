using Microsoft.Extensions.DependencyInjection;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Evaluation;
using Planwright.Host.Hosting;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// One backtest three ways: rebuilding the solver's model each period, keeping it warm, and with a second worker.
/// </summary>
internal static class Backtests
{
    /// <summary>
    /// Where a review's best plans tie even on a planner's preferences, the start decides which is taken.
    /// </summary>
    private const double TieTolerance = 1e-3;

    public static async Task RunAsync(string[] arguments)
    {
        var tables = Measure.Dataset(arguments);
        var flags = $"--method stochastic --from {tables.Read().Settings.CurrentPeriod - 24} --episode 12";

        // Compiles the code before the clock runs.
        await TimeAsync(tables, flags, workers: 2, warm: true);

        var cold = await TimeAsync(tables, flags, workers: 1, warm: false);
        var warm = await TimeAsync(tables, flags, workers: 1, warm: true);
        var two = await TimeAsync(tables, flags, workers: 2, warm: true);
        Report.Side("Cold, one worker", cold.Cost);
        Report.Side("Warm, one worker", warm.Cost);
        Report.Side("Warm, two workers", two.Cost);
        Report.Ratio("Cold over warm (target: 2 or more)", cold.Cost, warm.Cost);
        Report.Ratio("One worker over two", warm.Cost, two.Cost);
        Report.Agreement("The profits, cold and warm,", cold.Profit, warm.Profit, TieTolerance);
        Report.Agreement("The profits of one worker and two", warm.Profit, two.Profit);

        // Two episodes are only two jobs, of unequal length. A sweep has enough of them to share evenly.
        var sweep = $"{flags} --shortage-factor 5,20,50,200";
        var alone = await TimeAsync(tables, sweep, workers: 1, warm: true, RunCommand.Frontier);
        var shared = await TimeAsync(tables, sweep, workers: 2, warm: true, RunCommand.Frontier);
        Report.Side("Four policies, one worker", alone.Cost);
        Report.Side("Four policies, two workers", shared.Cost);
        Report.Ratio("One worker over two", alone.Cost, shared.Cost);
        Report.Agreement("The profits of one worker and two", alone.Profit, shared.Profit);
    }

    private static async Task<(double Profit, Cost Cost)> TimeAsync(
        Tables tables,
        string flags,
        int workers,
        bool warm,
        RunCommand command = RunCommand.Backtest
    )
    {
        await using var platform = await EmbeddedPlatform.StartAsync(CancellationToken.None, workers: workers);
        platform.Services.GetRequiredService<BacktestPlannerFactory>().KeepsWarm = warm;
        var planner = platform.Planner;
        var started = await planner.StartAsync(tables, flags, command);
        var (run, cost) = await Measure.TimeAsync(() => planner.FollowAsync(started));
        var summary = Json.Read<RunSummary>(await planner.ReadAsync(run, RunSummary.FileName));
        return (
            summary.Policies!.Sum(policy => policy.Value.Profit) ?? double.NaN,
            cost with
            {
                Seconds = summary.Seconds,
            }
        );
    }
}
