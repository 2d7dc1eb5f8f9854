namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Looks for cheap timetables by simulated annealing, because the roundings of a weak bound are poor.
/// Coolings start from the best timetable, warm and hot in turn, and keep doubling in length so that they suit any time limit.
/// </summary>
internal sealed class Annealing
{
    // Temperatures, as parts of the mean cost per handover.
    private const double Hot = 1;
    private const double Warm = 0.1;
    private const double Cold = 0.01;

    private const long FirstPasses = 16;

    private readonly Handover[] handovers;
    private readonly Timetable settled;
    private readonly Shift shift;
    private readonly Budget budget;
    private readonly Random random = new(Seed: 0);
    private int cooling;
    private long pass;

    public Annealing(HandoverGraph graph, Budget budget)
    {
        var handovers = Partition.Copy(graph.Handovers);
        TimeWindows.Tighten(handovers);
        settled = Partition.Separate(handovers).Settled;
        this.handovers = Array.FindAll(handovers, handover => !handover.IsFixed);
        shift = new Shift(graph.IdCount, budget);
        this.budget = budget;
    }

    /// <summary>Tries one shift of each handover, and returns the best timetable after that.</summary>
    public Timetable Pass(Timetable best)
    {
        if (pass == 0)
        {
            var times = best.AllTimes().ToDictionary();
            Array.ForEach(handovers, handover => handover.Time = times[handover.Id]);
        }

        var (start, passes) = (cooling % 2 == 0 ? Warm : Hot, FirstPasses << (cooling / 2));
        var temperature = best.Cost / handovers.Length * start * Math.Pow(Cold / start, (double)pass / passes);
        (cooling, pass) = pass + 1 < passes ? (cooling, pass + 1) : (cooling + 1, 0);
        foreach (var handover in handovers.TakeWhile(_ => !budget.IsTimeUp))
        {
            var tolerated = -temperature * Math.Log(1 - random.NextDouble());
            shift.Try(handover, Propose(handover), addStock: random.Next(2) == 0, tolerated);
        }

        if (settled.Cost + Timetable.CostOf(handovers) >= best.Cost)
        {
            return best;
        }

        Sliding.Polish(handovers);
        return Timetable.Of(handovers, settled.Cost + Timetable.CostOf(handovers)) with { Parts = [settled] };
    }

    /// <summary>One of the handover's extremes, or a time at which one of its links has none to spare.</summary>
    private double Propose(Handover handover) => random.Next(4) switch
    {
        0 when Pick(handover.Inbound) is { } link => link.From.Time + link.LeadTime,
        1 when Pick(handover.Outbound) is { } link => link.To.Time - link.LeadTime,
        2 => handover.Latest,
        _ => handover.Earliest,
    };

    private Link? Pick(List<Link> links) => links.Count == 0 ? null : links[random.Next(links.Count)];
}
