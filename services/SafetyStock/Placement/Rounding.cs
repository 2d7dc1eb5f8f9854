namespace Planwright.SafetyStock.Placement;

/// <summary>Turns the slots that the relaxation chose into real times.</summary>
internal static class Rounding
{
    /// <summary>Stages that need no stock between the chosen slots get none, even if that makes a handover later than its slot.</summary>
    public static void SetTimes(Tally[] tallies)
    {
        var relaxedStarts = tallies.ToDictionary(tally => tally.Handover, tally => tally.Slots[tally.Chosen].Earliest);
        foreach (var tally in tallies)
        {
            var slot = tally.Slots[tally.Chosen];
            var time = slot.Earliest;
            foreach (var link in tally.Handover.Inbound)
            {
                var allowed = slot.Latest - relaxedStarts.GetValueOrDefault(link.From, link.From.Time);
                time = link.Waits ? Math.Max(time, link.From.Time) : time;
                foreach (var cover in link.Covers)
                {
                    time = cover.LeadTime <= allowed ? Math.Max(time, link.From.Time + cover.LeadTime) : time;
                }
            }

            tally.Handover.Time = Math.Min(time, tally.Handover.Latest);
        }
    }
}
