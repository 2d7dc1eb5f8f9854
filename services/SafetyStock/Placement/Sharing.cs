namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Decides what share of its regrets a site passes to each link ahead of a sweep: one over the number of links on its busier side.
/// Links from dead ends do not count, so that one sweep solves a pure assembly or distribution tree.
/// </summary>
internal static class Sharing
{
    public static void Assign(Site[] sites)
    {
        var deadEnds = new HashSet<Handover>();
        double Share(Site site, IEnumerable<Handover> behind, int ahead)
        {
            var busy = behind.Count(handover => !deadEnds.Contains(handover));
            if (busy == 0 && ahead == 1)
            {
                deadEnds.Add(site.Handover);
            }

            return 1.0 / Math.Max(busy, ahead);
        }

        foreach (var site in sites)
        {
            site.DownstreamShare = Share(site, site.Inbound.Select(link => link.From), site.Outbound.Count);
        }

        deadEnds.Clear();
        foreach (var site in Enumerable.Reverse(sites))
        {
            site.UpstreamShare = Share(site, site.Outbound.Select(link => link.To), site.Inbound.Count);
        }
    }
}
