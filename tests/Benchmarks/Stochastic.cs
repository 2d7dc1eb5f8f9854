using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>A two-stage plan, against the same model written plainly for OR-Tools' default LP solver.</summary>
internal static class Stochastic
{
    public const string Flags = "--method stochastic --distribution normal --time-limit 3600";

    public static Task RunAsync(string[] arguments)
    {
        var tables = Measure.Dataset(arguments);
        var dataset = tables.Read();
        var uncertainty = tables.Uncertainty(Flags);
        var options = Planning.Options(Flags);
        var (ours, plain) = Measure.InTurns(
            () => Plans.Solve(dataset, uncertainty, options).Objective,
            () => PlainModel.Solve(dataset, uncertainty.Tree, options) ?? double.NaN
        );
        Report.Side("Written plainly, for GLOP", plain.Cost);
        Report.Side("Planwright, with prices and ties", ours.Cost);
        Report.Ratio("Plain over ours (target: 2 or more)", plain.Cost, ours.Cost);
        Report.Agreement("The objectives", ours.Result, plain.Result);
        return Task.CompletedTask;
    }
}
