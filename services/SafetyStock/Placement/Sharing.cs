namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Decides what share of its regrets a handover passes to each link ahead of a sweep: one over the number of links on its busier side.
/// Links from dead ends do not count, so that one sweep solves a pure assembly or distribution tree.
/// </summary>
internal static class Sharing
{
    public static void Assign(Tally[] tallies)
    {
        var deadEnds = new HashSet<Handover>();
        double Share(Tally tally, IEnumerable<Handover> behind, int ahead)
        {
            var busy = behind.Count(handover => !deadEnds.Contains(handover));
            if (busy == 0 && ahead == 1)
            {
                deadEnds.Add(tally.Handover);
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
