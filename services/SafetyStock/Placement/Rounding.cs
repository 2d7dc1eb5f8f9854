namespace Planwright.SafetyStock.Placement;

/// <summary>Turns the slots that the relaxation chose into real times.</summary>
internal static class Rounding
{
    /// <summary>Stages that need no stock between the chosen slots get none, even if that makes a handover later than its slot.</summary>
    public static void SetTimes(Site[] sites)
    {
        var relaxedStarts = sites.ToDictionary(site => site.Handover, site => site.Slots[site.Chosen].Earliest);
        foreach (var site in sites)
        {
            var slot = site.Slots[site.Chosen];
            var time = slot.Earliest;
            foreach (var link in site.Handover.Inbound)
            {
                var allowed = slot.Latest - relaxedStarts.GetValueOrDefault(link.From, link.From.Time);
                time = link.Waits ? Math.Max(time, link.From.Time) : time;
                foreach (var cover in link.Covers)
                {
                    time = cover.LeadTime <= allowed ? Math.Max(time, link.From.Time + cover.LeadTime) : time;
                }
            }

            site.Handover.Time = Math.Min(time, site.Handover.Latest);
        }
    }
}
