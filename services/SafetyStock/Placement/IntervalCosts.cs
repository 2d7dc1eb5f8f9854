namespace Planwright.SafetyStock.Placement;

/// <summary>
/// A service time as one round of the relaxation sees it: what each of its slots costs, upstream and downstream.
/// </summary>
internal sealed class IntervalCosts
{
    // Links to fixed service times depend on the slot alone, so they are summed once a round.
    private readonly double[] fixedUpstream;
    private readonly double[] fixedDownstream;

    public IntervalCosts(ServiceTime serviceTime)
    {
        ServiceTime = serviceTime;
        Slots = serviceTime.Slots;
        Inbound = serviceTime.Inbound.FindAll(link => link.IsOpen);
        Outbound = serviceTime.Outbound.FindAll(link => link.IsOpen);
        fixedUpstream = new double[Slots.Length];
        fixedDownstream = new double[Slots.Length];
        Upstream = new double[Slots.Length];
        Downstream = new double[Slots.Length];
        Regret = new double[Slots.Length];
        foreach (var link in serviceTime.Inbound)
        {
            for (var slot = 0; link.From.IsFixed && slot < Slots.Length; slot++)
            {
                fixedUpstream[slot] += link.Cost(Slots[slot].Latest - link.From.Time);
            }
        }

        foreach (var link in serviceTime.Outbound)
        {
            for (var slot = 0; link.To.IsFixed && slot < Slots.Length; slot++)
            {
                fixedDownstream[slot] += link.Cost(link.To.Time - Slots[slot].Earliest);
            }
        }
    }

    public ServiceTime ServiceTime { get; }

    public TimeInterval[] Slots { get; }

    /// <summary>The open links that end here.</summary>
    public List<Link> Inbound { get; }

    /// <summary>The open links that start here.</summary>
    public List<Link> Outbound { get; }

    /// <summary>The upstream cost charged to each slot. It falls as slots get later.</summary>
    public double[] Upstream { get; }

    /// <summary>The downstream cost charged to each slot. It rises as slots get later.</summary>
    public double[] Downstream { get; }

    /// <summary>By how much the bound would rise, at least, if the time had to lie in each slot.</summary>
    public double[] Regret { get; }

    /// <summary>The share of the regrets that goes to each outbound link on the way down.</summary>
    public double DownstreamShare { get; set; }

    /// <summary>The share of the regrets that goes to each inbound link on the way up.</summary>
    public double UpstreamShare { get; set; }

    /// <summary>The index of the slot that <see cref="Choose"/> took.</summary>
    public int Chosen { get; private set; }

    /// <summary>Totals the charges on each slot, notes the regrets, and returns the least total.</summary>
    public double Gather()
    {
        fixedUpstream.CopyTo(Upstream, 0);
        foreach (var link in Inbound)
        {
            Add(Upstream, link.ToCharges, 1);
        }

        fixedDownstream.CopyTo(Downstream, 0);
        foreach (var link in Outbound)
        {
            Add(Downstream, link.FromCharges, 1);
        }

        var least = double.PositiveInfinity;
        for (var slot = 0; slot < Slots.Length; slot++)
        {
            least = double.MinNative(least, Upstream[slot] + Downstream[slot]);
        }

        for (var slot = 0; slot < Slots.Length; slot++)
        {
            Regret[slot] = Upstream[slot] + Downstream[slot] - least;
        }

        return least;
    }

    /// <summary>Hands a share of the regrets to a link, which takes them to its far end.</summary>
    public void PassOn(double[] charges, double share) => Add(charges, Regret, -share);

    /// <summary>
    /// Takes the slot that best suits those taken upstream. Returns the relaxed cost of the links that this decides.
    /// </summary>
    public double Choose()
    {
        var least = double.PositiveInfinity;
        var decided = 0.0;
        for (var slot = 0; slot < Slots.Length; slot++)
        {
            var upstream = fixedUpstream[slot];
            foreach (var link in Inbound)
            {
                upstream += link.Cost(Slots[slot].Latest - link.From.Time);
            }

            if (upstream + Downstream[slot] < least)
            {
                Chosen = slot;
                least = upstream + Downstream[slot];
                decided = upstream + fixedDownstream[slot];
            }
        }

        ServiceTime.Time = Slots[Chosen].Earliest;
        return decided;
    }

    private static void Add(double[] totals, double[] values, double factor)
    {
        for (var slot = 0; slot < totals.Length; slot++)
        {
            totals[slot] += factor * values[slot];
        }
    }
}
