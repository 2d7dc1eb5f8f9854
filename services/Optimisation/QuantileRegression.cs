using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Optimisation;

/// <summary>Linear quantile regression (Koenker and Bassett 1978) of shortfall on planned quantity.</summary>
internal static class QuantileRegression
{
    public const int FewestReports = 5;

    private const int Quantiles = 19;

    public static ShortfallModel Fit(int operation, IReadOnlyList<ProductionReport> reports)
    {
        var least = reports.Min(report => report.Planned);
        var most = reports.Max(report => report.Planned);
        using var engine = Engines.Open();
        var lines = Grid.Row(Quantiles, step =>
            Line(engine, reports, (step + 1.0) / (Quantiles + 1), sloped: most > least)
        );
        return new(operation, lines, least, most);
    }

    /// <summary>
    /// Solves the dual program, which has just two rows however long the history. Their duals are the line.
    /// </summary>
    private static QuantileLine Line(
        IEngine engine,
        IReadOnlyList<ProductionReport> reports,
        double quantile,
        bool sloped
    )
    {
        var program = new LinearProgram();
        var weighted = reports
            .Select(report => (Report: report, Weight: program.AddVariable(quantile - 1, quantile)))
            .ToList();
        program.Require(weighted.Total(each => each.Weight) == 0);
        program.Require(weighted.Total(each => (sloped ? each.Report.Planned : 0) * each.Weight) == 0);
        program.AddToObjective(weighted.Total(each => (each.Report.Planned - each.Report.Actual) * each.Weight));
        var duals = engine.Solve(program, new SolveLimits(0, Deadline.In(300), CancellationToken.None)).RowDuals;
        return new(quantile, duals[0], sloped ? duals[1] : 0);
    }
}
