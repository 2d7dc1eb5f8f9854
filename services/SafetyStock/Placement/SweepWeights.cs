namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Decides what share of its regrets a service time passes to each link ahead of a sweep: one over the number of links
/// on its busier side. Links from dead ends do not count, so that one sweep solves a pure assembly or distribution
/// tree.
/// </summary>
internal static class SweepWeights
{
    public static void Assign(IntervalCosts[] tallies)
    {
        var deadEnds = new HashSet<ServiceTime>();
        double Share(IntervalCosts tally, IEnumerable<ServiceTime> behind, int ahead)
        {
            var busy = behind.Count(serviceTime => !deadEnds.Contains(serviceTime));
            if (busy == 0 && ahead == 1)
            {
                deadEnds.Add(tally.ServiceTime);
            }

            return 1.0 / Math.Max(busy, ahead);
        }

        foreach (var tally in tallies)
        {
            tally.DownstreamShare = Share(tally, tally.Inbound.Select(link => link.From), tally.Outbound.Count);
        }

        deadEnds.Clear();
        foreach (var tally in Enumerable.Reverse(tallies))
        {
            tally.UpstreamShare = Share(tally, tally.Outbound.Select(link => link.To), tally.Inbound.Count);
        }
    }
}
