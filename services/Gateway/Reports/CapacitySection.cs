using OxyPlot;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

internal static class CapacitySection
{
    private const int MostResources = 24;

    public static Html Render(RunResult result)
    {
        if (result.Evaluation is not { Load.Count: > 0 } evaluation)
        {
            return Html.None;
        }

        var schedule = new Schedule(result.Dataset, result.Tree.Periods);
        var charts = evaluation
            .Load.Select(
                (load, resource) => (Index: resource, Load: load, Use: Utilisation(load, schedule.Capacity[resource]))
            )
            .OrderByDescending(resource => resource.Use)
            .Take(MostResources)
            .Select(resource =>
                Draw(result, schedule, resource.Index, resource.Load)
                    .Figure(
                        $"{result.Network.Resources[resource.Index].Name}: {Math.Round(resource.Use, 2).Percent()} used"
                    )
            )
            .Select(Page.Card)
            .ToList();
        return Page.Section(
            "Production against capacity",
            $"The load on each resource, busiest first.{Page.Showing(charts.Count, evaluation.Load.Count, "resource")}",
            Page.Columns(charts)
        );
    }

    private static double Utilisation(ProjectedLoad load, double[] capacity) =>
        load.Load.Sum() / Math.Max(1e-9, capacity.Sum());

    private static Chart Draw(RunResult result, Schedule schedule, int resource, ProjectedLoad load)
    {
        var capacity = schedule.Capacity[resource];
        var overtimeCapacity = schedule.OvertimeCapacity[resource];
        var reserved = result.Reserved(resource);
        var regular = load.Load.Zip(load.Overtime, (all, overtime) => all - overtime).ToList();
        var chart = new Chart(0, result.Tree.Periods - 1, step => $"{result.Tree.Start + step}", "capacity units").Bars(
            "Load",
            regular,
            Chart.Blue
        );
        if (overtimeCapacity.Any(most => most > 0))
        {
            chart
                .Bars("Overtime", load.Load, Chart.Orange, regular)
                .Level(
                    "Limit",
                    capacity.Zip(overtimeCapacity, (usual, extra) => usual + extra),
                    Chart.Orange,
                    LineStyle.Dash
                );
        }

        if (reserved.Sum() > 0)
        {
            chart.Bars(
                "Reserved",
                load.Load,
                OxyColor.Parse("#9cc3e8"),
                [.. load.Load.Zip(reserved, (all, part) => all - part)]
            );
        }

        return chart.Level("Capacity", capacity, Chart.Red);
    }
}
