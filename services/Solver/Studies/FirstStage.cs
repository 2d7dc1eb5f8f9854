using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Solver.Model;

namespace Planwright.Solver.Studies;

/// <summary>The starts that are decided ahead, in the form in which another problem can hold them.</summary>
internal static class FirstStage
{
    /// <returns>By node of the problem's tree.</returns>
    public static List<(int Operation, double[] Quantity)> Of(PlanningProblem problem, Plan plan) =>
        [
            .. from operation in problem.Network.Operations.Index()
            where !operation.Item.ToOrder
            select (
                operation.Index,
                Grid.Row(problem.Tree.Nodes.Count, node => plan.Decided(problem.Tree, operation.Index, node))
            ),
        ];

    public static double[] ByNode(ScenarioTree tree, double[] byPeriod) =>
        [.. tree.Nodes.Select(node => byPeriod[node.Period])];
}
