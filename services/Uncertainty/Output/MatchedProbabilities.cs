using MathNet.Numerics.Statistics;
using Planwright.Contracts;
using Planwright.Optimisation;

namespace Planwright.Uncertainty.Output;

/// <summary>
/// Weights scenarios so that their shortfalls match history's mean, variance and quartiles as nearly as they can, in
/// absolute error.
/// </summary>
internal static class MatchedProbabilities
{
    /// <summary>Of an equal share. No scenario may vanish, or nothing would be planned for it.</summary>
    private const double LeastShare = 0.2;

    /// <param name="cells">
    /// For each plant and period: the scenarios' values, and a large sample of what they should resemble.
    /// </param>
    public static double[] Match(int count, IEnumerable<(double[] Drawn, double[] Wanted)> cells)
    {
        var program = new LinearProgram();
        var probabilities = Grid.Row(count, _ => program.AddVariable(LeastShare / count));
        program.Require(probabilities.Total(probability => probability) == 1);
        foreach (var (drawn, wanted) in cells.Where(cell => cell.Wanted.Max() > cell.Wanted.Min()))
        {
            foreach (var feature in Features(wanted))
            {
                var over = program.AddVariable();
                var under = program.AddVariable();
                var weighted = drawn
                    .Zip(probabilities, (value, probability) => feature(value) * probability)
                    .Total(term => term);
                program.Require(weighted == wanted.Average(feature) + over - under);
                program.AddToObjective(-1 * (over + under));
            }
        }

        // Among weights that match equally well, the most even.
        var largest = program.AddVariable();
        foreach (var probability in probabilities)
        {
            program.Require(probability <= largest);
        }

        program.AddToObjective(-1e-4 * largest);

        using var engine = Engines.Open();
        var solution = engine.Solve(program, new SolveLimits(0, Deadline.In(300), CancellationToken.None));
        return Array.ConvertAll(probabilities, probability => solution[probability]);
    }

    /// <summary>Functions of a value whose means give a sample's mean, variance and quartiles.</summary>
    private static IEnumerable<Func<double, double>> Features(double[] sample)
    {
        var mean = sample.Mean();
        var spread = sample.PopulationStandardDeviation();
        yield return value => (value - mean) / spread;
        yield return value => Math.Pow((value - mean) / spread, 2);
        foreach (var quartile in new[] { sample.LowerQuartile(), sample.Median(), sample.UpperQuartile() })
        {
            yield return value => value <= quartile ? 1 : 0;
        }
    }
}
