namespace Planwright.SafetyStock.Placement;

/// <summary>Turns the slots that the relaxation chose into real times.</summary>
internal static class Rounding
{
    /// <summary>
    /// Stages that need no stock between the chosen slots get none, even if that makes a service time later than its
    /// slot.
    /// </summary>
    public static void SetTimes(IntervalCosts[] tallies)
    {
        var relaxedStarts = tallies.ToDictionary(
            tally => tally.ServiceTime,
            tally => tally.Slots[tally.Chosen].Earliest
        );
        foreach (var tally in tallies)
        {
            var slot = tally.Slots[tally.Chosen];
            var time = slot.Earliest;
            foreach (var link in tally.ServiceTime.Inbound)
            {
                var allowed = slot.Latest - relaxedStarts.GetValueOrDefault(link.From, link.From.Time);
                time = link.Waits ? Math.Max(time, link.From.Time) : time;
                foreach (var cover in link.Covers)
                {
                    time = cover.LeadTime <= allowed ? Math.Max(time, link.From.Time + cover.LeadTime) : time;
                }
            }

            tally.ServiceTime.Time = Math.Min(time, tally.ServiceTime.Latest);
        }
    }
}
