using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Optimisation;

namespace Planwright.Uncertainty.Output;

/// <summary>
/// Draws the shortfalls of all plants for one period, so that plants move together as they did (Calfa et al., section
/// 5.2).
/// </summary>
internal sealed class ShortfallSampler(Network network, IReadOnlyList<ShortfallHistory> plants, RunOptions options)
{
    private readonly List<Period> shared = SharedPeriods(plants);

    /// <param name="targets">By plant; null to draw whatever was planned.</param>
    /// <returns>
    /// By plant: its shortfalls and, if they came from its own distribution, their cumulative probabilities.
    /// </returns>
    public (double[] Quantity, double[]? Levels)[] Draw(int count, Random random, double[]? targets)
    {
        if (options.Link is PlantLink.Joint or PlantLink.Bootstrap)
        {
            var periods = Resample(count, random);
            var resampled = plants.Select(plant =>
                Array.ConvertAll(periods, period => Smoothed(plant, plant.ShortfallIn(period), random))
            );
            return [.. resampled.Select(quantity => (quantity, (double[]?)null))];
        }

        var ranksAlike =
            options.Link == PlantLink.Conditional
            && plants.Count > 1
            && shared.Count >= QuantileRegression.FewestReports;
        var template = ranksAlike ? Resample(count, random) : null;
        var drawn = new (double[] Quantity, double[]? Levels)[plants.Count];
        foreach (var (index, plant) in plants.Index())
        {
            var levels = Levels(plant, count, random, template, targets is not null);
            drawn[index] =
                options.Link is PlantLink.Linear or PlantLink.Kernel && Supplier(index) is { } supplier
                    ? ([.. drawn[supplier].Quantity.Select(Regression(plants[supplier], plant))], null)
                    : (Array.ConvertAll(levels, level => plant.At(targets?[index], level)), levels);
        }

        return drawn;
    }

    private static List<Period> SharedPeriods(IReadOnlyList<ShortfallHistory> plants) =>
        [.. plants[0].ByPeriod.Keys.Where(period => plants.All(plant => plant.ByPeriod.ContainsKey(period))).Order()];

    /// <summary>Silverman's rule, as a share of the standard deviation.</summary>
    private static double Bandwidth(int observations, int dimensions) =>
        Math.Pow(4.0 / ((dimensions + 2) * observations), 1.0 / (dimensions + 4));

    /// <summary>
    /// Evenly spread probabilities. With a template of past periods, they are ranked as the plant's shortfalls ranked
    /// then.
    /// </summary>
    private static double[] Levels(
        ShortfallHistory plant,
        int count,
        Random random,
        Period[]? template,
        bool conditional
    )
    {
        var order = Enumerable.Range(0, count).ToArray();
        random.Shuffle(order);
        var ranked = template is null ? order : order.OrderBy(draw => Standing(template[draw])).ToArray();
        var levels = new double[count];
        foreach (var (rank, draw) in ranked.Index())
        {
            levels[draw] = (rank + 0.5) / count;
        }

        return levels;

        (int Below, double Excess) Standing(Period period) =>
            conditional
                ? plant.Model.Standing(plant.ByPeriod[period].Planned, plant.ShortfallIn(period))
                : (0, plant.ShortfallIn(period));
    }

    private static void RequireShared(IReadOnlyList<ShortfallHistory> linked, int periods)
    {
        if (periods < QuantileRegression.FewestReports)
        {
            throw PlanwrightException.BadInput(
                $"To link {linked.Select(plant => plant.Name.Quoted()).Listed()}, "
                    + $"production_history needs {QuantileRegression.FewestReports} or more periods "
                    + $"in which all of them ran, and has {periods}. Add history, or use --link none."
            );
        }
    }

    private Period[] Resample(int count, Random random)
    {
        RequireShared(plants, shared.Count);
        return random.GetItems<Period>([.. shared], count);
    }

    /// <summary>
    /// For the joint distribution: a draw from a normal kernel around a past shortfall, scaled back to keep the
    /// variance.
    /// </summary>
    private double Smoothed(ShortfallHistory plant, double shortfall, Random random)
    {
        if (options.Link != PlantLink.Joint)
        {
            return shortfall;
        }

        var (mean, spread) = plant.Shortfalls.MeanStandardDeviation();
        var width = Bandwidth(shared.Count, plants.Count);
        return mean + (shortfall - mean + width * spread * Normal.Sample(random, 0, 1)) / Math.Sqrt(1 + width * width);
    }

    /// <summary>The first plant whose output this one consumes.</summary>
    private int? Supplier(int plant)
    {
        var inputs = network.Operations[plants[plant].Operation].Inputs;
        for (var other = 0; other < plant; other++)
        {
            if (inputs.Any(input => input.Point == network.Operations[plants[other].Operation].Output))
            {
                return other;
            }
        }

        return null;
    }

    /// <summary>
    /// The expected shortfall of a plant, given its supplier's: on a straight line, or as a mean weighted by nearness.
    /// </summary>
    private Func<double, double> Regression(ShortfallHistory supplier, ShortfallHistory plant)
    {
        var periods = SharedPeriods([supplier, plant]);
        RequireShared([supplier, plant], periods.Count);
        var causes = periods.Select(supplier.ShortfallIn).ToArray();
        var effects = periods.Select(plant.ShortfallIn).ToArray();
        var width = Bandwidth(periods.Count, 1) * causes.StandardDeviation();
        if (width == 0)
        {
            return _ => effects.Average();
        }

        return options.Link == PlantLink.Linear ? Fit.LineFunc(causes, effects) : WeightedByNearness;

        double WeightedByNearness(double cause)
        {
            var nearest = causes.Min(past => Math.Pow((past - cause) / width, 2));
            var weights = Array.ConvertAll(causes, past =>
                Math.Exp((nearest - Math.Pow((past - cause) / width, 2)) / 2)
            );
            return weights.Zip(effects, (weight, effect) => weight * effect).Sum() / weights.Sum();
        }
    }
}
