using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

/// <summary>The user's own demand scenarios, which take the place of generated ones.</summary>
internal sealed class GivenScenarios(IReadOnlyList<DemandPath> paths) : IScenarioSource
{
    public const string Name = "the dataset's own demand_scenarios";

    public string Origin => Name;

    /// <returns>Null if the dataset has none for the horizon.</returns>
    public static List<DemandPath>? Paths(Dataset dataset, Diagnostics diagnostics)
    {
        var settings = dataset.Settings;
        var rows = dataset.Scenarios.SelectMany(scenario => scenario.Demand).ToList();
        var covered = rows.Select(row => row.Period).Where(settings.InHorizon).ToHashSet();
        if (covered.Count == 0)
        {
            if (rows.Count > 0)
            {
                diagnostics.Warnings.Add(
                    "No row of demand_scenarios is for a period of the horizon, so the table is not used."
                );
            }

            return null;
        }

        TreeSize.Check(dataset, dataset.Scenarios.Count);
        var markets = rows.Select(row => row.Market).ToHashSet();
        var leftOut = dataset
            .Forecasts.Where(row =>
                row.Quantity > 0 && settings.InHorizon(row.Period) && !(row.MadeIn > settings.CurrentPeriod)
            )
            .Where(row => !markets.Contains(row.Market) || !covered.Contains(row.Period))
            .Select(row => dataset.Network.NameOf(dataset.Network.Markets[row.Market]))
            .Distinct()
            .ToList();
        if (leftOut.Count > 0)
        {
            diagnostics.Warnings.Add(
                $"demand_scenarios has no rows for some forecast demand of {leftOut.Listed(most: 3)}. "
                    + $"In the scenarios, that demand is 0."
            );
        }

        return [.. dataset.Scenarios.Select(scenario => Path(scenario, dataset))];
    }

    public (string Basis, IReadOnlyList<DemandPath> Paths) Draw(
        int count,
        Action<int> checkCount,
        Diagnostics diagnostics
    )
    {
        // Nothing would steer the decisions of a scenario that has no weight.
        var impossible = paths.Where(path => path.Probability == 0).Select(path => path.Name.Quoted()).ToList();
        if (impossible.Count > 0)
        {
            diagnostics.Notes.Add($"Scenarios with probability 0 are left out: {impossible.Listed()}.");
        }

        return (Name, [.. paths.Where(path => path.Probability > 0)]);
    }

    private static DemandPath Path(GivenScenario scenario, Dataset dataset)
    {
        var demand = Grid.Of<double>(dataset.Network.Markets.Count, dataset.Settings.Horizon);
        foreach (var row in scenario.Demand.Where(row => dataset.Settings.InHorizon(row.Period)))
        {
            demand[row.Market][row.Period - dataset.Settings.CurrentPeriod] = row.Quantity;
        }

        return new DemandPath(scenario.Name, scenario.Probability, demand);
    }
}
