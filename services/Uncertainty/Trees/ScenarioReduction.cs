using MathNet.Numerics;
using Planwright.Contracts;

namespace Planwright.Uncertainty.Trees;

internal static class ScenarioReduction
{
    /// <summary>
    /// One branch is the mean. Several are the observations that lie nearest to all the others, by fast forward
    /// selection (Heitsch and Römisch 2003); each takes the probability of those that it stands for.
    /// </summary>
    public static List<(double Probability, double[] Demand)> To(int count, IReadOnlyList<double[]> observations)
    {
        if (count == 1)
        {
            return
            [
                (
                    1,
                    Grid.Row(observations[0].Length, market => observations.Average(observation => observation[market]))
                ),
            ];
        }

        if (count >= observations.Count)
        {
            return [.. observations.Select(observation => (1.0 / observations.Count, observation))];
        }

        var distance = Distances(observations);
        var chosen = new List<int>();
        var nearest = Grid.Row(observations.Count, _ => double.MaxValue / observations.Count);
        while (chosen.Count < count)
        {
            var candidates = Enumerable.Range(0, observations.Count).Except(chosen);
            chosen.Add(candidates.MinBy(candidate => distance[candidate].Zip(nearest, Math.Min).Sum()));
            nearest = [.. distance[chosen[^1]].Zip(nearest, Math.Min)];
        }

        return
        [
            .. distance
                .CountBy(from => chosen.MinBy(candidate => from[candidate]))
                .OrderBy(branch => branch.Key)
                .Select(branch => ((double)branch.Value / observations.Count, observations[branch.Key])),
        ];
    }

    /// <summary>
    /// Equally likely branches that are spread as the observations are. Stock is set by the upper tail of demand, which
    /// the central observations of <see cref="To"/> miss. Here selection only decides which markets are high together:
    /// each market's branches are the means of equal slices of all its observations, so its mean is exact and its
    /// quantiles are close.
    /// </summary>
    public static List<(double Probability, double[] Demand)> KeepingDistribution(
        int count,
        IReadOnlyList<double[]> observations
    )
    {
        if (count == 1 || count >= observations.Count)
        {
            return To(count, observations);
        }

        var chosen = Scattered(count, observations);
        var branches = Grid.Of<double>(count, observations[0].Length);
        for (var market = 0; market < observations[0].Length; market++)
        {
            var ranked = Enumerable.Range(0, count).OrderBy(branch => chosen[branch][market]);
            foreach (
                var (branch, demand) in ranked.Zip(
                    SliceMeans(count, observations.Select(observation => observation[market]))
                )
            )
            {
                branches[branch][market] = demand;
            }
        }

        return [.. branches.Select(demand => (1.0 / count, demand))];
    }

    /// <summary>
    /// Each pick lowers the energy distance to the whole most: it is near all observations, and far from earlier picks.
    /// </summary>
    private static List<double[]> Scattered(int count, IReadOnlyList<double[]> observations)
    {
        var distance = Distances(observations);
        var toAll = Array.ConvertAll(distance, from => from.Average());
        var toChosen = new double[observations.Count];
        var chosen = new List<int>();
        while (chosen.Count < count)
        {
            var candidates = Enumerable.Range(0, observations.Count).Except(chosen);
            chosen.Add(candidates.MinBy(candidate => (chosen.Count + 1) * toAll[candidate] - toChosen[candidate]));
            toChosen = [.. toChosen.Zip(distance[chosen[^1]], (sum, next) => sum + next)];
        }

        return [.. chosen.Order().Select(index => observations[index])];
    }

    /// <summary>Lowest first. A value on the border of two slices is shared between them.</summary>
    private static double[] SliceMeans(int count, IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return Grid.Row(count, slice =>
            Enumerable.Range(slice * sorted.Length, sorted.Length).Average(part => sorted[part / count])
        );
    }

    private static double[][] Distances(IReadOnlyList<double[]> observations) =>
        Grid.Of(observations.Count, observations.Count, (one, other) =>
            Distance.Euclidean(observations[one], observations[other])
        );
}
