namespace Planwright.SafetyStock.Placement;

/// <summary>Chooses where to branch.</summary>
internal static class Branching
{
    // Regrets below this part of the gain count as ties.
    private const double Tie = 0.01;

    /// <summary>The site that is most torn between early and late, with the most cost at stake, and the first tick that is late.</summary>
    public static (int Site, double FirstLate) Choose(Site[] sites, double gain)
    {
        var choice = (0, Math.Ceiling((sites[0].Handover.Earliest + sites[0].Handover.Latest) / 2));
        var highest = 0.0;
        foreach (var (index, site) in sites.Index())
        {
            var best = Array.IndexOf(site.Regret, site.Regret.Min());
            for (var rival = 0; rival < site.Slots.Length; rival++)
            {
                var score = Math.Abs(site.Upstream[rival] - site.Upstream[best]) / (site.Regret[rival] + (Tie * gain));
                if (score > highest)
                {
                    (choice, highest) = ((index, Halfway(site, Math.Min(best, rival), Math.Max(best, rival))), score);
                }
            }
        }

        return choice;
    }

    /// <summary>The start of the first slot that saves half of what the late slot saves upstream.</summary>
    private static double Halfway(Site site, int early, int late)
    {
        var cut = early + 1;
        while (cut < late && site.Upstream[cut] > (site.Upstream[early] + site.Upstream[late]) / 2)
        {
            cut++;
        }

        return site.Slots[cut].Earliest;
    }
}
