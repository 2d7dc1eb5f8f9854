namespace Planwright.SafetyStock.Placement;

/// <summary>Times for some handovers and the cost of their links, together with the timetables of independent parts.</summary>
internal sealed record Timetable(double Cost, (int Handover, double Time)[] Times, Timetable[] Parts)
{
    /// <summary>Stands in until a real timetable is found.</summary>
    public static Timetable None { get; } = new(double.PositiveInfinity, [], []);

    /// <summary>The handovers' present times.</summary>
    public static Timetable Of(IEnumerable<Handover> handovers, double cost) =>
        new(cost, [.. handovers.Select(handover => (handover.Id, handover.Time))], []);

    /// <summary>The true cost of the present times, over all links that touch the handovers.</summary>
    public static double CostOf(Handover[] handovers)
    {
        var cost = 0.0;
        foreach (var handover in handovers)
        {
            foreach (var link in handover.Inbound)
            {
                cost += link.Cost(link.Allowed);
            }

            foreach (var link in handover.Outbound)
            {
                cost += link.To.IsFixed ? link.Cost(link.Allowed) : 0;
            }
        }

        return cost;
    }

    public IEnumerable<(int Handover, double Time)> AllTimes() => Times.Concat(Parts.SelectMany(part => part.AllTimes()));
}
