using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>The path of a loop: how far each iteration moved, and the targets that moved most.</summary>
internal static class LoopSection
{
    private const int MostPoints = 5;

    public static Html Render(RunResult result)
    {
        var loop = result.Loop;
        if (loop.Count == 0)
        {
            return Html.None;
        }

        var movement = NewChart("% of its total")
            .Bars("Largest move", [.. loop.Select(step => 100 * step.Info.Movement)], Chart.Blue)
            .Figure("Movement");
        var targets = Enumerable
            .Range(0, result.Network.Points.Count)
            .Select(point => (Point: point, Path: loop.Select(step => step.Target[point]).ToList()))
            .Where(point => point.Path.Max() > 0)
            .OrderByDescending(point => point.Path.Max() - point.Path.Min())
            .Take(MostPoints)
            .Select(point =>
                NewChart(result.UnitOf(result.Network.Points[point.Point].Item))
                    .Line("Target", point.Path, Chart.Orange)
                    .Figure(result.PointTitle(point.Point))
            );
        var ending = result.Run.Terminated == true ? "settled in" : "had not settled after";
        return Page.Section(
            "The loop",
            $"Targets and plan were revised in turn, and {ending} {loop.Count.Counted("iteration")}. "
                + "These are the targets that moved most.",
            Page.Columns(targets.Prepend(movement).Select(Page.Card))
        );

        Chart NewChart(string unit) => new(0, loop.Count - 1, step => $"{step + 1}", unit);
    }
}
