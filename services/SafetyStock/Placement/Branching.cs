namespace Planwright.SafetyStock.Placement;

/// <summary>Chooses where to branch.</summary>
internal static class Branching
{
    // Regrets below this part of the gain count as ties.
    private const double Tie = 0.01;

    /// <summary>
    /// The service time that is most torn between early and late, with the most cost at stake, and the first tick that
    /// is late.
    /// </summary>
    public static (int Tally, double FirstLate) Choose(IntervalCosts[] tallies, double gain)
    {
        var choice = (0, Math.Ceiling((tallies[0].ServiceTime.Earliest + tallies[0].ServiceTime.Latest) / 2));
        var highest = 0.0;
        foreach (var (index, tally) in tallies.Index())
        {
            var best = Array.IndexOf(tally.Regret, tally.Regret.Min());
            for (var rival = 0; rival < tally.Slots.Length; rival++)
            {
                var score =
                    Math.Abs(tally.Upstream[rival] - tally.Upstream[best]) / (tally.Regret[rival] + (Tie * gain));
                if (score > highest)
                {
                    choice = (index, Halfway(tally, Math.Min(best, rival), Math.Max(best, rival)));
                    highest = score;
                }
            }
        }

        return choice;
    }

    /// <summary>The start of the first slot that saves half of what the late slot saves upstream.</summary>
    private static double Halfway(IntervalCosts tally, int early, int late)
    {
        var cut = early + 1;
        while (cut < late && tally.Upstream[cut] > (tally.Upstream[early] + tally.Upstream[late]) / 2)
        {
            cut++;
        }

        return tally.Slots[cut].Earliest;
    }
}
