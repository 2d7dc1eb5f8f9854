using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Model.Parts;

namespace Planwright.Solver.Search;

/// <summary>
/// Keeps the rules of <see cref="MinimalReserves"/> without their binaries: each rule that a solution breaks is
/// anchored in the scenario that comes nearest to keeping it, and the rest is solved again. Products go first, since
/// they move the families' peaks.
/// </summary>
internal sealed class ReserveFixingHeuristic(IEngine engine, SolveLimits limits)
{
    /// <summary>Anchors every rule where this solution comes nearest to keeping it.</summary>
    public static List<(int Rule, int Scenario)> AnchorsOf(SolvedModel solved) =>
        [.. MinimalReserves.Rules(solved.Model).Select((rule, index) => (index, rule.Least(solved.Solution).Scenario))];

    /// <returns>Null if the anchors leave no plan.</returns>
    public SolvedModel? Anchor(SolvedModel relaxed)
    {
        var solved = relaxed;
        foreach (var ofFamilies in (bool[])[false, true])
        {
            var rules = MinimalReserves.Rules(solved.Model);
            var anchors = AnchorsOf(solved).Where(anchor => rules[anchor.Rule].IsOfFamily == ofFamilies);
            var model = Formulation.Build(
                solved.Model.Problem with
                {
                    Anchors = [.. solved.Model.Problem.Anchors, .. anchors],
                }
            );
            if (engine.SolveExactly(model, limits) is not { Found: true } solution)
            {
                return null;
            }

            solved = new SolvedModel(model, solution) { Bound = relaxed.Bound };
        }

        return solved;
    }
}
