using MathNet.Numerics;
using Planwright.Contracts;

namespace Planwright.Uncertainty.Trees;

internal static class Reduction
{
    /// <summary>
    /// One branch is the mean. Several are the observations that lie nearest to all the others, by fast forward selection (Heitsch and
    /// Römisch 2003); each takes the probability of those that it stands for.
    /// </summary>
    public static List<(double Probability, double[] Demand)> To(int count, IReadOnlyList<double[]> observations)
    {
        if (count == 1)
        {
            return [(1, Grid.Row(observations[0].Length, market => observations.Average(observation => observation[market])))];
        }

        if (count >= observations.Count)
        {
            return [.. observations.Select(observation => (1.0 / observations.Count, observation))];
        }

        var distance = Grid.Of(
            observations.Count, observations.Count, (one, other) => Distance.Euclidean(observations[one], observations[other]));
        var chosen = new List<int>();
        var nearest = Grid.Row(observations.Count, _ => double.MaxValue / observations.Count);
        while (chosen.Count < count)
        {
            var candidates = Enumerable.Range(0, observations.Count).Except(chosen);
            chosen.Add(candidates.MinBy(candidate => distance[candidate].Zip(nearest, Math.Min).Sum()));
            nearest = [.. distance[chosen[^1]].Zip(nearest, Math.Min)];
        }

        return [.. distance.CountBy(from => chosen.MinBy(candidate => from[candidate])).OrderBy(branch => branch.Key)
            .Select(branch => ((double)branch.Value / observations.Count, observations[branch.Key]))];
    }

    /// <summary>
    /// Selection favours central observations, and so shifts each market's mean and narrows its spread. This gives both back.
    /// </summary>
    public static List<(double Probability, double[] Demand)> KeepingMoments(int count, IReadOnlyList<double[]> observations)
    {
        var branches = To(count, observations);
        if (count == 1 || count >= observations.Count)
        {
            return branches;
        }

        var markets = observations[0].Length;
        var all = To(observations.Count, observations);
        var wanted = Grid.Row(markets, market => Moments(all, market));
        var kept = Grid.Row(markets, market => Moments(branches, market));
        return branches.ConvertAll(branch => (branch.Probability, Grid.Row(markets, market => Restored(market, branch.Demand[market]))));

        double Restored(int market, double demand)
        {
            var stretch = kept[market].Spread > 1e-9 * wanted[market].Spread ? wanted[market].Spread / kept[market].Spread : 0;
            return Math.Max(0, wanted[market].Mean + stretch * (demand - kept[market].Mean));
        }
    }

    private static (double Mean, double Spread) Moments(List<(double Probability, double[] Demand)> branches, int market)
    {
        var mean = branches.Sum(branch => branch.Probability * branch.Demand[market]);
        return (mean, Math.Sqrt(branches.Sum(branch => branch.Probability * Math.Pow(branch.Demand[market] - mean, 2))));
    }
}
