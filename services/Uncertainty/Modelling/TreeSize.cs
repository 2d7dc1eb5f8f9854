using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

internal static class TreeSize
{
    /// <summary>
    /// A model has one or two variables for each cell, and a million variables take a gigabyte or two.
    /// </summary>
    public const long MostCells = 10_000_000;

    public static void Check(Dataset dataset, int scenarios) =>
        Check(
            dataset,
            (double)scenarios * dataset.Settings.Horizon,
            $"{scenarios.Counted("scenario")} of {dataset.Settings.Horizon.Counted("period")}"
        );

    /// <param name="shape">The tree, in words.</param>
    public static void Check(Dataset dataset, double nodes, string shape)
    {
        var width = dataset.Network.Points.Count + dataset.Network.Operations.Count + dataset.Network.Markets.Count;
        if (nodes * width > MostCells)
        {
            throw PlanwrightException.BadInput(
                $"The plan is too large: {shape} has {nodes:N0} nodes, which for {width:N0} stock points, "
                    + $"operations and markets make "
                    + $"{nodes * width:N0} cells. The limit is {MostCells:N0}. "
                    + $"Use fewer scenarios, branches or periods."
            );
        }
    }
}
