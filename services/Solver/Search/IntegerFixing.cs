using Planwright.Contracts;
using Planwright.Optimisation;
using Planwright.Solver.Model;
using Planwright.Solver.Model.Parts;

namespace Planwright.Solver.Search;

/// <summary>
/// Fixes the whole-number choices of a mixed-integer solution and solves for the rest. That removes what slipped
/// through the engine's tolerances, such as a little production on a setup of 0.000001, and gives duals.
/// </summary>
internal sealed class IntegerFixing(IEngine engine, SolveLimits limits)
{
    /// <returns>Null if there is no solution to settle, and rounding the relaxation gives none.</returns>
    public SolvedModel? Settle(SolvedModel found)
    {
        if (found.Solution.Found)
        {
            return SettleFound(found);
        }

        return found.Model.Problem is { SearchesAnchors: false, SearchesLastAges: false }
            ? RoundRelaxation(found.Model)
            : null;
    }

    /// <summary>A solution as it is, but for what is too small to be meant.</summary>
    public static SolvedModel AsFound(SolvedModel found)
    {
        var values = Array.ConvertAll(found.Solution.Values, value => Math.Abs(value) < 1e-6 ? 0 : value);
        return found with { Solution = found.Solution with { Status = SolveStatus.Feasible, Values = values } };
    }

    /// <summary>Drops the lots that nobody needs, if the plan is no worse for that.</summary>
    public SolvedModel WithoutSurplus(SolvedModel solved)
    {
        var trimmed =
            !limits.HasEnded && SurplusLots.Trimmed(solved) is { } starts
                ? SolveWith(solved.Model.Problem, starts)
                : null;
        var least = solved.Solution.Objective - Solution.Dust * (1 + Math.Abs(solved.Solution.Objective));
        return trimmed?.Solution.Objective >= least ? trimmed with { Bound = solved.Bound } : solved;
    }

    private SolvedModel? SettleFound(SolvedModel found)
    {
        var asStarted = found.Choices();
        var asSetUp = found.Choices();
        var leaked = false;
        foreach (var (operation, setUp) in found.Model.SetUp)
        {
            foreach (
                var (node, _) in found
                    .ByNode(setUp)
                    .Index()
                    .Where(entry => entry.Item < 0.5 && asStarted[operation][entry.Index] > 0)
            )
            {
                asSetUp[operation][node] = 0;
                leaked = true;
            }
        }

        // Production with no setup is either dropped or paid for, whichever is the better.
        var problem = found.Model.Problem;
        problem = problem.SearchesAnchors
            ? problem with
            {
                SearchesAnchors = false,
                Anchors = ReserveFixingHeuristic.AnchorsOf(found),
            }
            : problem;
        problem = problem.SearchesLastAges
            ? problem with
            {
                SearchesLastAges = false,
                LastAges = FirstExpiredFirstOut.LastAges(found.Model, found.Solution),
            }
            : problem;
        SolvedModel?[] candidates = [SolveWith(problem, asSetUp), leaked ? SolveWith(problem, asStarted) : null];
        return candidates.OfType<SolvedModel>().MaxBy(candidate => candidate.Solution.Objective);
    }

    /// <summary>A last resort at the time limit: set up wherever the relaxation runs.</summary>
    private SolvedModel? RoundRelaxation(PlanModel model)
    {
        var relaxed = Formulation.Build(model.Problem);
        relaxed.Program.Integers.Clear();
        var solution = engine.Solve(relaxed.Program, limits);
        return solution.Found && SolveWith(model.Problem, new SolvedModel(relaxed, solution).Choices()) is { } rounded
            ? rounded with
            {
                Bound = solution.Bound,
            }
            : null;
    }

    private SolvedModel? SolveWith(PlanningProblem problem, double[][] starts)
    {
        var settled = Grid.Row(starts.Length, operation =>
            problem.Options.WholeUnits && problem.Tree.ShortfallsOf(operation) is null
                ? Array.ConvertAll(starts[operation], start => Math.Round(start))
                : starts[operation]
        );
        var model = Formulation.Build(problem with { Settled = settled });
        if (engine.SolveExactly(model, limits) is not { Found: true } solution)
        {
            return null;
        }

        // A setup that is left with nothing to make is dropped, and that may free capacity for others.
        var solved = new SolvedModel(model, solution);
        var now = solved.Choices();
        var idle = model.SetUp.Any(setUp =>
            now[setUp.Key]
                .Index()
                .GroupBy(start => setUp.Value.Timing.MomentOf(start.Index))
                .Any(alike =>
                    alike.All(start => start.Item == 0) && alike.Any(start => settled[setUp.Key][start.Index] > 0)
                )
        );
        return idle ? SolveWith(problem, now) ?? solved : solved;
    }
}
