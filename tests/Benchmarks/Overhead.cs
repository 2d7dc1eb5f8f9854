using Planwright.Common.Optimisation;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Host.Hosting;
using Planwright.Solver.Model;
using Planwright.Solver.Search;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>What the services add to a plan: a warm run through them, against building and solving the same model alone.</summary>
internal static class Overhead
{
    private const int WarmUps = 3;
    private const int Rounds = 7;

    public static async Task RunAsync(string[] arguments)
    {
        var tables = Measure.Dataset(arguments);
        var (dataset, outlook) = (tables.Read(), tables.Outlook());
        await using var platform = await EmbeddedPlatform.StartAsync(CancellationToken.None);
        var planner = platform.Planner;
        await planner.UploadAsync("stored", tables.Files, CancellationToken.None);

        var rounds = new List<(double Alone, double Stored, double Uploaded)>();
        for (var round = -WarmUps; round < Rounds; round++)
        {
            var alone = Measure.Time(() =>
            {
                using var engine = Engines.Open();
                return new PlanSearch(engine, new(), CancellationToken.None).Solve(PlanningProblem.Of(dataset, outlook, new())).Objective;
            });
            var stored = await Measure.TimeAsync(
                async () => await FinishAsync(await planner.StartAsync(new RunRequest("stored"), CancellationToken.None)));
            var uploaded = await Measure.TimeAsync(async () => await FinishAsync(await planner.StartAsync(tables)));
            if (alone.Result != stored.Result || alone.Result != uploaded.Result)
            {
                throw new InvalidOperationException($"The objectives differ: {alone.Result}, {stored.Result}, {uploaded.Result}.");
            }

            if (round >= 0)
            {
                rounds.Add((alone.Seconds, stored.Seconds, uploaded.Seconds));
            }
        }

        Console.WriteLine($"Medians of {Rounds} rounds; all gave the same objective.");
        Report("Building and solving the model alone", round => round.Alone);
        Report("A run on the stored dataset", round => round.Stored);
        Report("Uploading the dataset, and a run", round => round.Uploaded);

        async Task<double?> FinishAsync(RunInfo run) =>
            Json.Read<RunSummary>(await planner.ReadAsync(await planner.FollowAsync(run), RunSummary.FileName)).Objective;

        void Report(string what, Func<(double Alone, double Stored, double Uploaded), double> seconds) =>
            Console.WriteLine(
                $"{what,-40}{rounds.Select(seconds).Median(),8:0.000} s"
                + $"{rounds.Select(round => seconds(round) / round.Alone).Median(),8:0.00} times");
    }
}
