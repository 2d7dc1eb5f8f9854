using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>A promise on a running server, against a full plan of the same dataset on it.</summary>
internal static class Promises
{
    private const string Name = "plant";
    private const int Rounds = 3;

    /// <summary>The period that each question asks for, from 0.</summary>
    private const int Wanted = 1;

    public static async Task RunAsync(string[] arguments)
    {
        var tables = Tables.InFolder(arguments.FirstOrDefault() ?? Repository.Example("food"));
        var dataset = tables.Read();
        await using var server = await TestServer.StartAsync();
        var client = server.Client;
        await client.AddAsync(Name, tables);

        var plans = new List<Cost>();
        for (var round = 0; round <= Rounds; round++)
        {
            plans.Add((await Measure.TimeAsync(() => FinishAsync(client.StartAsync(new RunRequest(Name))))).Cost);
        }

        var plan = Cost.MedianOf(plans[1..]);
        Report.Side("A full plan", plan);
        await FinishAsync(client.PromiseAsync(Name, Questions(dataset, _ => 1).First()));
        await ReportAsync("40 of each item", Questions(dataset, _ => 40));
        await ReportAsync("Five periods' demand of each item", Questions(dataset, mean => Math.Ceiling(5 * mean)));

        async Task ReportAsync(string what, IEnumerable<PromiseRequest> questions)
        {
            var answers = new List<(RunInfo Run, Cost Cost)>();
            foreach (var question in questions)
            {
                answers.Add(await Measure.TimeAsync(() => FinishAsync(client.PromiseAsync(Name, question))));
            }

            var costs = answers.ConvertAll(answer => answer.Cost);
            Report.Side(what, Cost.MedianOf(costs));
            Report.Ratio("  The median over the plan", Cost.MedianOf(costs), plan);
            Report.Ratio("  The slowest over the plan", costs.MaxBy(cost => cost.ProcessorSeconds)!, plan);
            Console.WriteLine(
                $"  {answers.Count(answer => answer.Run.Promise?.LimitedBy is null)} of "
                    + $"{answers.Count} can come in time."
            );
        }

        async Task<RunInfo> FinishAsync(Task<RunInfo> started) =>
            await client.WaitAsync((await started).Id) is var run && run.Status == RunStatus.Succeeded
                ? run
                : throw new InvalidOperationException(run.Failure?.Cause);
    }

    /// <param name="quantity">From the market's mean forecast for a period.</param>
    private static IEnumerable<PromiseRequest> Questions(Dataset dataset, Func<double, double> quantity) =>
        dataset
            .Forecasts.GroupBy(forecast => dataset.Network.Markets[forecast.Market])
            .Take(10)
            .Select(market => new PromiseRequest(
                dataset.Network.Items[market.Key.Item].Name,
                quantity(market.Average(each => each.Quantity))
            )
            {
                Site = market.Key.Site,
                By = dataset.Settings.CurrentPeriod + Wanted,
            });
}
