using Planwright.Common.Optimisation;
using Planwright.Solver.Studies;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// The slopes of stock value at one point: from the duals of one solve, against the paper's three solves for each component.
/// </summary>
internal static class TerminalValues
{
    private const double Step = 1;

    public static Task RunAsync(string[] arguments)
    {
        var valuation = new StockValuation(Tables.InFolder(arguments.FirstOrDefault() ?? Repository.Example("assemble")).Read());
        var stock = valuation.Stocks(seed: 0)[0];
        var components = stock.Index().Where(point => point.Item > Step).Select(point => point.Index).ToList();
        Solve(stock);

        var (duals, fast) = Measure.Time(() => Solve(stock).Slopes);
        var (differences, slow) = Measure.Time(() => components.ConvertAll(point =>
        {
            var (below, at, above) = (Solve(Moved(point, -Step)).Value, Solve(stock).Value, Solve(Moved(point, Step)).Value);
            return (Left: (at - below) / Step, Right: (above - at) / Step, Dual: duals[point]);
        }));
        var smooth = differences.FindAll(slope => Math.Abs(slope.Left - slope.Right) < 1e-4);
        Console.WriteLine(
            $"Duals {fast:0.00} s, finite differences {slow:0.0} s: {slow / fast:0} times faster for {components.Count} components.");
        Console.WriteLine(
            $"Away from kinks ({smooth.Count} components), "
            + $"slopes differ by at most {smooth.Max(slope => Math.Abs(slope.Left - slope.Dual)):0.0e0}.");
        return Task.CompletedTask;

        double[] Moved(int point, double by) => [.. stock.Select((quantity, index) => index == point ? quantity + by : quantity)];

        (double Value, double[] Slopes) Solve(double[] opening)
        {
            using var engine = Engines.Open();
            return valuation.Solve(opening, engine, new(0, Deadline.In(3600), CancellationToken.None));
        }
    }
}
