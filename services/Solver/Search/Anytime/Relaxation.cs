using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// A model with fractional setups and packs, whose optimum no plan can beat. <see cref="LotSizingCuts"/> bring that
/// bound nearer.
/// </summary>
internal sealed class Relaxation(PlanModel model) : IDisposable
{
    private const int MostRounds = 30;
    private const double Slack = 1e-6;

    /// <summary>Above this many variables, rounds end once they gain little.</summary>
    private const int DearProgram = 1000;
    private const double LittleGain = 0.01;

    private readonly IEngine engine = Engines.Open(model.Problem.Options.Solver);
    private readonly LinearProgram program = model.Program.Relaxed();

    /// <summary>The last optimum; null until there is one.</summary>
    public Solution? Solution { get; private set; }

    public double Bound => Solution?.Bound ?? double.PositiveInfinity;

    /// <summary>
    /// The cuts that bind at the last optimum. They give its bound, and the others would only slow a search.
    /// </summary>
    public List<Constraint> Cuts { get; private set; } = [];

    public void Dispose() => engine.Dispose();

    public SolveStatus Solve(SolveLimits limits)
    {
        var solution = engine.TrySolve(program, limits);
        Solution = solution.Status == SolveStatus.Optimal ? solution : Solution;
        return solution.Status;
    }

    public void Tighten(SolveLimits limits)
    {
        if (Solution is null && Solve(limits) != SolveStatus.Optimal)
        {
            return;
        }

        var covers = LotSizingCuts.For(model);
        var added = new List<Constraint>();
        var first = Bound;
        for (var round = 0; round < MostRounds && Solution is { } last; round++)
        {
            var broken = covers.TakeWhile(_ => !limits.HasEnded).SelectMany(cover => cover.BrokenBy(last)).ToList();
            broken.ForEach(cut => program.Require(cut));
            added.AddRange(broken);
            if (broken.Count == 0 || limits.HasEnded || Solve(limits) != SolveStatus.Optimal)
            {
                return;
            }

            Cuts = added.FindAll(cut => Solution[cut.Expression] < cut.Lower + Slack);
            if (program.VariableCount > DearProgram && last.Bound - Bound <= LittleGain * (first - Bound))
            {
                return;
            }
        }
    }

    /// <summary>The model's own program, with the cuts.</summary>
    public LinearProgram Tightened()
    {
        var tightened = model.Program.Copy();
        Cuts.ForEach(cut => tightened.Require(cut));
        return tightened;
    }
}
