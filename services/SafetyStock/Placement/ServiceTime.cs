namespace Planwright.SafetyStock.Placement;

/// <summary>A time to be chosen: when some stages deliver, and others may start. It lies in one of its slots.</summary>
internal sealed class ServiceTime(int id, TimeInterval[] slots)
{
    public int Id { get; } = id;

    /// <summary>
    /// The times still in question, ascending and disjoint. Copies share the array, so it is never changed.
    /// </summary>
    public TimeInterval[] Slots { get; private set; } = slots;

    public List<Link> Inbound { get; } = [];

    public List<Link> Outbound { get; } = [];

    /// <summary>The time in the placement being tried.</summary>
    public double Time { get; set; } = slots[0].Earliest;

    public double Earliest => Slots[0].Earliest;

    public double Latest => Slots[^1].Latest;

    public bool IsFixed { get; private set; } = slots[0].Earliest == slots[^1].Latest;

    /// <summary>About how many bytes the service time holds, with its half of each link.</summary>
    public long Footprint => (2L + Inbound.Count + Outbound.Count) * (100 + (sizeof(double) * Slots.Length));

    /// <summary>Keeps only the times in a range. Returns false, and changes nothing, if there are none.</summary>
    public bool Restrict(double earliest, double latest)
    {
        if (earliest <= Earliest && latest >= Latest)
        {
            return true;
        }

        var first = Array.FindIndex(Slots, slot => slot.Latest >= earliest);
        var last = Array.FindLastIndex(Slots, slot => slot.Earliest <= latest);
        if (first < 0 || first > last || earliest > latest)
        {
            return false;
        }

        var kept = Slots[first..(last + 1)];
        kept[0] = kept[0] with { Earliest = Math.Max(kept[0].Earliest, earliest) };
        kept[^1] = kept[^1] with { Latest = Math.Min(kept[^1].Latest, latest) };
        Replace(kept);
        return true;
    }

    /// <summary>
    /// Takes new slots, each inside an old one whose charges it inherits, so that the bound cannot fall.
    /// </summary>
    public void Replace(TimeInterval[] narrower)
    {
        var origins = new int[narrower.Length];
        for (int slot = 0, origin = 0; slot < narrower.Length; slot++)
        {
            while (Slots[origin].Latest < narrower[slot].Earliest)
            {
                origin++;
            }

            origins[slot] = origin;
        }

        Slots = narrower;
        IsFixed = Earliest == Latest;
        Time = Earliest;
        foreach (var link in Inbound)
        {
            link.ToCharges = link.From.IsFixed ? [] : Inherit(link.ToCharges, origins);
        }

        foreach (var link in Outbound)
        {
            link.FromCharges = link.To.IsFixed ? [] : Inherit(link.FromCharges, origins);
        }
    }

    private static double[] Inherit(double[] values, int[] origins)
    {
        var inherited = new double[origins.Length];
        for (var slot = 0; slot < origins.Length; slot++)
        {
            inherited[slot] = values[origins[slot]];
        }

        return inherited;
    }
}
