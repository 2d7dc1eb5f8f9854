namespace Planwright.Solver.Search.Lots;

/// <summary>
/// A quick way to a first plan: set up the lot that is nearest to it, or leave it idle if that fails, and never look
/// back.
/// </summary>
internal sealed class DivingHeuristic(LotProblem problem, WorkCounter effort, Incumbent best)
{
    private readonly LotMasterProblem before = new(problem, effort);
    private readonly double[] setUp = new double[problem.Lots.Length];

    /// <param name="master">Solved with nothing chosen. It is used up.</param>
    public void Round(LotMasterProblem master)
    {
        var choices = problem.NothingChosen();
        while (true)
        {
            master.Average(_ => 1, setUp);
            var partial = Branching.Partial(setUp, choices);
            if (partial.Count == 0)
            {
                best.Take(master, setUp);
                return;
            }

            var nearest = partial.MaxBy(lot => setUp[lot]);
            before.CopyFrom(master);
            if (!Holds(nearest, SetupChoice.SetUp) && !Holds(nearest, SetupChoice.Idle))
            {
                return;
            }
        }

        bool Holds(int lot, SetupChoice choice)
        {
            master.CopyFrom(before);
            choices[lot] = choice;
            return master.Solve(choices, best.Cutoff);
        }
    }
}
