using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Uncertainty.Modelling;

/// <summary>
/// How uncertain each market's demand is, for the methods that work from a standard deviation and not from scenarios.
/// </summary>
internal static class DemandStdDevs
{
    /// <summary>A std_dev that the user gave comes before one that is learned.</summary>
    public static List<MarketSpread> Of(
        KnownDemand known,
        CurrentForecast forecast,
        UncertaintyFit? model,
        IReadOnlySet<int> borrowers,
        IReadOnlyList<DemandPath>? given
    )
    {
        var spreads = new List<MarketSpread>();
        for (var market = 0; market < known.MarketCount; market++)
        {
            if (!forecast.Covers(market))
            {
                continue;
            }

            spreads.Add(SpreadOf(market));
            if (known.HasOrders && spreads[^1].ByPeriod is { } byPeriod)
            {
                byPeriod[0] = 0;
            }
        }

        return spreads;

        MarketSpread SpreadOf(int market)
        {
            if (forecast.StatesSpread(market))
            {
                return Stated(market, forecast.StdDev[market], forecast.Quantity[market]);
            }

            if (
                model is not null
                && (borrowers.Contains(market) || known.History.Any(period => known.HasRow(market, period)))
            )
            {
                return Learned(market, model);
            }

            return given is { Count: > 1 } ? OfScenarios(market, given) : new MarketSpread(market, null, 0);
        }
    }

    private static MarketSpread Stated(int market, double?[] stated, double[] quantity)
    {
        var typical = RootMeanSquare(stated.OfType<double>());
        return new(
            market,
            Grid.Row(stated.Length, period => stated[period] ?? (quantity[period] > 0 ? typical : 0)),
            typical
        );
    }

    /// <summary>
    /// A forecast that is always too low needs a buffer as much as one that scatters, so its typical error includes its
    /// bias.
    /// </summary>
    private static MarketSpread Learned(int market, UncertaintyFit model) =>
        new(
            market,
            Array.ConvertAll(model.Samples[market], sample => sample.StdDev),
            RootMeanSquare(
                model
                    .Samples[market]
                    .Select(sample =>
                        model.Kind == UncertaintyKind.Demand
                            ? sample.StdDev
                            : Math.Sqrt(
                                sample.Mean * sample.Mean
                                    + sample.StdDev * sample.StdDev * (sample.Count - 1) / sample.Count
                            )
                    )
            )
        );

    private static MarketSpread OfScenarios(int market, IReadOnlyList<DemandPath> paths)
    {
        var byPeriod = Grid.Row(paths[0].Demand[market].Length, period =>
        {
            var mean = paths.Sum(path => path.Probability * path.Demand[market][period]);
            return Math.Sqrt(paths.Sum(path => path.Probability * Math.Pow(path.Demand[market][period] - mean, 2)));
        });
        return new(market, byPeriod, RootMeanSquare(byPeriod));
    }

    private static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(values.Average(value => value * value));
}
