using MathNet.Numerics.Statistics;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Optimisation;

namespace Planwright.Uncertainty.Output;

/// <summary>An operation with enough production history to learn its shortfalls from.</summary>
/// <param name="ByPeriod">One report for each period that has any.</param>
internal sealed record ShortfallHistory(
    string Name,
    ShortfallModel Model,
    IReadOnlyDictionary<Period, ProductionReport> ByPeriod,
    double[] Shortfalls
)
{
    public int Operation => Model.Operation;

    public double ShortfallIn(Period period) => ByPeriod[period].Planned - ByPeriod[period].Actual;

    /// <summary>The shortfall at a cumulative probability: for a target or, with none, whatever was planned.</summary>
    public double At(double? target, double level) =>
        target is { } planned ? Model.At(planned, level) : Shortfalls.QuantileCustom(level, QuantileDefinition.R5);

    /// <returns>Suppliers first.</returns>
    public static List<ShortfallHistory> In(Dataset dataset, RunOptions options, Diagnostics diagnostics)
    {
        var network = dataset.Network;
        var training = dataset.Training ?? new TrainingWindow(dataset.Settings.CurrentPeriod);
        var histories = dataset
            .ProductionHistory.Where(report => training.Allows(report.Period))
            .ToLookup(report => report.Operation);
        var unusable = histories
            .Where(history =>
                history.Count() < QuantileRegression.FewestReports || network.Operations[history.Key].ToOrder
            )
            .ToList();
        if (unusable.Count > 0 || (histories.Count == 0 && options.Shortfalls is not null))
        {
            var named = unusable.Select(history => WhyUnusable(network.Operations[history.Key], history.Count()));
            var cause =
                "Shortfalls are learned for operations that are planned ahead "
                + $"and have {QuantileRegression.FewestReports} or more earlier rows of production_history, "
                + $"and {(unusable.Count > 0 ? named.Listed() : "there are none")}.";
            if (unusable.Count == histories.Count && options.Shortfalls is not null)
            {
                throw PlanwrightException.BadInput(cause);
            }

            diagnostics.Warnings.Add($"{cause} Their output is taken to be certain.");
        }

        var graph = new FlowGraph(network);
        return
        [
            .. from operation in graph.SuppliersFirst.SelectMany(point => graph.Sources[point])
            where histories.Contains(operation) && !unusable.Any(history => history.Key == operation)
            let reports = histories[operation].ToList()
            select new ShortfallHistory(
                network.Operations[operation].Name,
                QuantileRegression.Fit(operation, reports),
                reports.DistinctBy(report => report.Period).ToDictionary(report => report.Period),
                [.. reports.Select(report => report.Planned - report.Actual)]
            ),
        ];
    }

    private static string WhyUnusable(Operation operation, int reports) =>
        $"{operation.Name.Quoted()} {(operation.ToOrder ? "is to order" : $"has {reports}")}";
}
