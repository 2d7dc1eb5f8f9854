using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// A plan of many sites block by block, against the same as one LP, at a size that one LP can still finish.
/// </summary>
internal static class Decomposed
{
    public static Task RunAsync(string[] arguments)
    {
        var tables = Industrial.Sites(Measure.Size(arguments, 30));
        var dataset = tables.Read();
        var uncertainty = tables.Uncertainty(Industrial.Flags);
        var options = Planning.Options(Industrial.Flags);
        var (decomposed, fast) = Measure.Time(() => Plans.Solve(dataset, uncertainty, options));
        var (whole, slow) = Measure.Time(() => Plans.SolveWhole(dataset, uncertainty, options));
        Report.Side("As one LP", slow);
        Report.Side("Block by block", fast);
        Report.Ratio("One LP over blocks", slow, fast);
        Report.Agreement("The objectives", decomposed.Objective, whole.Objective);
        Report.Agreement(
            "The feedstock's summed shadow prices",
            decomposed.ShadowPrices![0].Sum(),
            whole.ShadowPrices![0].Sum(),
            1e-6
        );
        return Task.CompletedTask;
    }
}
