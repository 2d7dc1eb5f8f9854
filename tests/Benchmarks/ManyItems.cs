using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Host.Hosting;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// Whole runs of a plant with no lots, from its files to its result tables: with ten times the items, and again after
/// a small change.
/// </summary>
internal static class ManyItems
{
    public static async Task RunAsync(string[] arguments)
    {
        var items = Measure.Size(arguments, 3000);
        var plant = new LevelledPlant(items) { MiddleCapacity = arguments is [_, "tight"] ? 1.12 : 3 };
        await using var platform = await EmbeddedPlatform.StartAsync(CancellationToken.None);

        // The first run compiles the code.
        await PlanAsync((plant with { Items = items / 20 }).Tables());
        var small = await PlanAsync((plant with { Items = items / 10 }).Tables());
        var tables = plant.Tables();
        var large = await PlanAsync(tables);
        var forecasts = tables.Lines("forecasts");
        forecasts[30] += "0";
        var forecast = await PlanAsync(tables.With("forecasts", forecasts));
        var firm = await PlanAsync(tables.With("firm", "period,operation,quantity", "10,item-0-0,50"));

        Report.Side($"{items / 10} items", small);
        Report.Side($"{items} items", large);
        Report.Side("Again, with one forecast changed", forecast);
        Report.Side("Again, with one firm start", firm);
        Report.Ratio("Ten times the items", large, small);
        Report.Ratio("The first plan over that of the forecast", large, forecast);
        Report.Ratio("The first plan over that of the firm start", large, firm);

        async Task<Cost> PlanAsync(Tables changed)
        {
            var planner = platform.Planner;
            var (run, cost) = await Measure.TimeAsync(async () =>
                await planner.FollowAsync(await planner.StartAsync(changed, "--method deterministic --time-limit 3600"))
            );
            var summary = Json.Read<RunSummary>(await planner.ReadAsync(run, RunSummary.FileName));
            Console.WriteLine($"Objective {summary.Objective:N0} in {cost.ProcessorSeconds:0.0} s of processor.");
            return cost;
        }
    }
}
