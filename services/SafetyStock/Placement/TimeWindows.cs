namespace Planwright.SafetyStock.Placement;

/// <summary>Narrows the handovers' times by what their neighbours allow. At least one cheapest placement survives.</summary>
internal static class TimeWindows
{
    /// <summary>Returns false if no placement is left. Otherwise every slot has a partner at the far end of each link.</summary>
    public static bool Tighten(Handover[] handovers)
    {
        if (!handovers.All(FollowSuppliers) || !Enumerable.Reverse(handovers).All(PrecedeCustomers))
        {
            return false;
        }

        Array.ForEach(handovers, DropNeedlesslyLate);
        for (var index = handovers.Length - 1; index >= 0; index--)
        {
            DropNeedlesslyEarly(handovers[index]);
        }

        return true;
    }

    private static bool FollowSuppliers(Handover handover)
    {
        var earliest = handover.Earliest;
        foreach (var link in handover.Inbound)
        {
            earliest = link.Waits ? Math.Max(earliest, link.From.Earliest) : earliest;
        }

        return handover.Restrict(earliest, handover.Latest);
    }

    private static bool PrecedeCustomers(Handover handover)
    {
        var latest = handover.Latest;
        foreach (var link in handover.Outbound)
        {
            latest = link.Waits ? Math.Min(latest, link.To.Latest) : latest;
        }

        return handover.Restrict(handover.Earliest, latest);
    }

    /// <summary>Once nothing upstream needs stock, a later time can only cost more downstream.</summary>
    private static void DropNeedlesslyLate(Handover handover)
    {
        var ready = handover.Earliest;
        foreach (var link in handover.Inbound)
        {
            ready = Math.Max(ready, link.From.Latest + link.LeadTime);
        }

        if (ready < handover.Latest)
        {
            handover.Restrict(handover.Earliest, Math.Max(ready, handover.Slots.First(slot => slot.Latest >= ready).Earliest));
        }
    }

    /// <summary>Once nothing downstream needs stock, an earlier time can only cost more upstream.</summary>
    private static void DropNeedlesslyEarly(Handover handover)
    {
        var needed = handover.Latest;
        foreach (var link in handover.Outbound)
        {
            needed = Math.Min(needed, link.To.Earliest - link.LeadTime);
        }

        if (needed > handover.Earliest)
        {
            handover.Restrict(Math.Min(needed, handover.Slots.Last(slot => slot.Earliest <= needed).Latest), handover.Latest);
        }
    }
}
