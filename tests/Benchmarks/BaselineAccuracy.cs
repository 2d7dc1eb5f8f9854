using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Tests.Support;
using Planwright.Uncertainty.Baseline;
using Planwright.Uncertainty.Modelling;

namespace Planwright.Benchmarks;

/// <summary>
/// The baseline's past editions against seasonal naive, on every review at which an item had sold for a season or more.
/// </summary>
internal static class BaselineAccuracy
{
    private const int TimedItems = 2500;

    public static Task RunAsync(string[] arguments)
    {
        var dataset = Tables.InFolder(arguments.FirstOrDefault() ?? Repository.Example("agrochemical")).Read();
        var known = new KnownDemand(dataset);
        var season = dataset.Settings.SeasonLength;
        var horizon = dataset.Settings.Horizon;
        var histories = Grid.Row(known.MarketCount, market =>
            known.History.Select(period => known.Actual(market, period)).ToArray()
        );
        var baseline = new MarketBaselines(dataset, known).Forecaster;
        var items = histories
            .Select((history, item) => Trials(history, baseline, item, season ?? 1).ToList())
            .Where(trials => trials.Any(trial => trial.Naive != 0))
            .ToList();
        if (items.Count == 0)
        {
            Console.WriteLine("No item has more than a season of history.");
            return Task.CompletedTask;
        }

        var all = items.SelectMany(trials => trials).ToList();
        var demand = all.Sum(trial => trial.Demand);
        Console.WriteLine(
            $"{items.Count.Counted("item")}, {all.Count.Counted("forecast")}, 1 to {horizon} periods ahead."
        );
        Console.WriteLine(
            $"Absolute error over demand: {Share(trial => Math.Abs(trial.Baseline))}, "
                + $"naive {Share(trial => Math.Abs(trial.Naive))}"
        );
        Console.WriteLine($"Bias over demand: {Share(trial => trial.Baseline)}, naive {Share(trial => trial.Naive)}");
        ReportPerItem("Absolute error", error => Math.Abs(error), 1);
        ReportPerItem("Root mean squared error", error => error * error, 0.5);
        var chosen = baseline
            .Current.CountBy(edition => edition.Method)
            .Select(method => $"{method.Key} {method.Value}");
        Console.WriteLine($"Chosen now: {string.Join(", ", chosen)}");

        var many = Grid.Row(TimedItems, item => baseline.Series[item % histories.Length]);
        var timed = Measure.Time(() =>
        {
            var forecaster = new BaselineForecaster(many, season, horizon);
            return Grid.Row(forecaster.Periods + 1, forecaster.At);
        });
        Console.WriteLine(
            $"{TimedItems.Counted("item")} of {known.History.Count} periods, with every past edition, take "
                + $"{timed.Cost.Seconds:0.00} s on one thread."
        );
        return Task.CompletedTask;

        string Share(Func<Trial, double> error) => (all.Sum(error) / demand).Percent();

        void ReportPerItem(string name, Func<double, double> loss, double root)
        {
            var ratios = items.ConvertAll(trials =>
                Math.Pow(trials.Sum(each => loss(each.Baseline)) / trials.Sum(each => loss(each.Naive)), root)
            );
            var wins = ratios.Count(ratio => ratio < 1);
            Console.WriteLine(
                $"{name} over naive's: {ratios.GeometricMean():0.000} (geometric mean), lower on {wins.Counted("item")}"
            );
        }
    }

    private static IEnumerable<Trial> Trials(double[] history, BaselineForecaster baseline, int item, int season) =>
        from review in Enumerable.Range(0, history.Length)
        where review >= baseline.FirstReview(item) - 1 + season
        from forecast in baseline.At(review)[item].Mean.Take(history.Length - review).Index()
        let demand = history[review + forecast.Index]
        select new Trial(demand, forecast.Item - demand, history[review - season + forecast.Index % season] - demand);

    /// <summary>One period's demand, and each method's error on it.</summary>
    private readonly record struct Trial(double Demand, double Baseline, double Naive);
}
