namespace Planwright.Solver.Search.Lots;

/// <summary>
/// Solves the relaxation with nothing chosen. Its plans ignore the limits, so it caps the lots that they make too
/// large.
/// </summary>
internal static class RootRelaxation
{
    /// <summary>The work of a pivot grows with the square of this.</summary>
    private const int MostRows = 500;

    private const int MostRounds = 10;

    /// <summary>
    /// Caps hold only on average. If more of what is made would never fit, the bound stays weak where an engine's is
    /// not.
    /// </summary>
    private const double MostOversizeShare = 0.1;

    /// <returns>
    /// The problem with those caps, and its master solution. Null if there is none, or if an engine would do better.
    /// </returns>
    public static (LotProblem Problem, LotMasterProblem Blend)? Solve(LotProblem problem, WorkCounter effort)
    {
        for (var round = 1; problem.Rows <= MostRows; round++)
        {
            var master = new LotMasterProblem(problem, effort);
            if (!master.Begin() || !master.Solve(problem.NothingChosen(), problem.HopelessCost))
            {
                return null;
            }

            var made = Average(run => run.Quantity);
            if (round == 1 && Average(run => Math.Max(0, Oversize(run))).Sum() > MostOversizeShare * made.Sum())
            {
                return null;
            }

            var oversize = Average(Oversize);
            List<int> broken =
            [
                .. Enumerable.Range(0, made.Length).Where(lot => oversize[lot] > 1e-3 * Math.Max(1, made[lot])),
            ];
            if (broken.Count == 0 || round == MostRounds || problem.Rows + broken.Count > MostRows)
            {
                return (problem, master);
            }

            problem = problem.Capping(broken);

            double[] Average(Func<LotRun, double> figure)
            {
                var byLot = new double[problem.Lots.Length];
                master.Average(figure, byLot);
                return byLot;
            }
        }

        return null;

        double Oversize(LotRun run) => run.Quantity - problem.Largest(run.Lot);
    }
}
