namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Stages that run side by side with one lead time. Their safety stock covers whatever of it they are not given.
/// </summary>
internal readonly record struct ParallelStages(double LeadTime, double Weight);

/// <summary>
/// All that lies between two service times: stages that can be hurried with stock, and perhaps a wait that cannot.
/// </summary>
internal sealed class Link(ServiceTime from, ServiceTime to, ParallelStages[] covers, bool waits)
{
    public ServiceTime From { get; } = from;

    public ServiceTime To { get; } = to;

    public ParallelStages[] Covers { get; } = covers;

    /// <summary>Whether <see cref="To"/> may never come before <see cref="From"/>.</summary>
    public bool Waits { get; } = waits;

    /// <summary>The least time between the two ends at which the link costs nothing.</summary>
    public double LeadTime { get; } = covers.Length == 0 ? 0 : covers.Max(cover => cover.LeadTime);

    /// <summary>
    /// The part of the link's cost that is charged to each slot of <see cref="From"/>: its Lagrange multipliers.
    /// </summary>
    public double[] FromCharges { get; set; } = new double[from.Slots.Length];

    /// <summary>The same for <see cref="To"/>.</summary>
    public double[] ToCharges { get; set; } = new double[to.Slots.Length];

    /// <summary>The time between the two ends in the placement being tried.</summary>
    public double Allowed => To.Time - From.Time;

    /// <summary>Whether the link costs nothing whichever slots its ends take.</summary>
    public bool IsSlack => From.Latest + LeadTime <= To.Earliest;

    /// <summary>Whether the link couples two open choices.</summary>
    public bool IsOpen => !From.IsFixed && !To.IsFixed;

    /// <summary>The cost of safety stock when the second service time comes this long after the first.</summary>
    public double Cost(double allowed)
    {
        if (Waits && allowed < 0)
        {
            return double.PositiveInfinity;
        }

        var cost = 0.0;
        foreach (var cover in Covers)
        {
            cost += cover.LeadTime > allowed ? cover.Weight * Math.Sqrt(cover.LeadTime - allowed) : 0;
        }

        return cost;
    }

    /// <summary>
    /// Enters the link in the lists of its ends. Subproblems share fixed service times, so those keep no lists.
    /// </summary>
    public void Attach()
    {
        if (!From.IsFixed)
        {
            From.Outbound.Add(this);
        }

        if (!To.IsFixed)
        {
            To.Inbound.Add(this);
        }
    }
}
