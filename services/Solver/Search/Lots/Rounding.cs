namespace Planwright.Solver.Search.Lots;

/// <summary>
/// A quick way to a first plan: set up the lot that is nearest to it, or leave it idle if that fails, and never look back.
/// </summary>
internal sealed class Rounding(LotProblem problem, Effort effort, Incumbent best)
{
    private readonly Blend before = new(problem, effort);
    private readonly double[] setUp = new double[problem.Lots.Length];

    /// <param name="blend">Solved with nothing chosen. It is used up.</param>
    public void Round(Blend blend)
    {
        var choices = problem.NothingChosen();
        while (true)
        {
            blend.Average(_ => 1, setUp);
            var partial = Branching.Partial(setUp, choices);
            if (partial.Count == 0)
            {
                best.Take(blend, setUp);
                return;
            }

            var nearest = partial.MaxBy(lot => setUp[lot]);
            before.CopyFrom(blend);
            if (!Holds(nearest, SetupChoice.SetUp) && !Holds(nearest, SetupChoice.Idle))
            {
                return;
            }
        }

        bool Holds(int lot, SetupChoice choice)
        {
            blend.CopyFrom(before);
            choices[lot] = choice;
            return blend.Solve(choices, best.Cutoff);
        }
    }
}
