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

    private readonly Handover[] _handovers;
    private readonly Timetable _settled;
    private readonly Shift _shift;
    private readonly Budget _budget;
    private readonly Random _random = new(Seed: 0);
    private int _cooling;
    private long _pass;

    public Annealing(HandoverGraph graph, Budget budget)
    {
        var handovers = Partition.Copy(graph.Handovers);
        TimeWindows.Tighten(handovers);
        _settled = Partition.Separate(handovers).Settled;
        _handovers = Array.FindAll(handovers, handover => !handover.IsFixed);
        _shift = new Shift(graph.IdCount, budget);
        _budget = budget;
    }

    /// <summary>Tries one shift of each handover, and returns the best timetable after that.</summary>
    public Timetable Pass(Timetable best)
    {
        if (_pass == 0)
        {
            var times = best.AllTimes().ToDictionary();
            Array.ForEach(_handovers, handover => handover.Time = times[handover.Id]);
        }

        var (start, passes) = (_cooling % 2 == 0 ? Warm : Hot, FirstPasses << (_cooling / 2));
        var temperature = best.Cost / _handovers.Length * start * Math.Pow(Cold / start, (double)_pass / passes);
        (_cooling, _pass) = _pass + 1 < passes ? (_cooling, _pass + 1) : (_cooling + 1, 0);
        foreach (var handover in _handovers.TakeWhile(_ => !_budget.IsTimeUp))
        {
            var tolerated = -temperature * Math.Log(1 - _random.NextDouble());
            _shift.Try(handover, Propose(handover), addStock: _random.Next(2) == 0, tolerated);
        }

        if (_settled.Cost + Timetable.CostOf(_handovers) >= best.Cost)
        {
            return best;
        }

        Sliding.Polish(_handovers);
        return Timetable.Of(_handovers, _settled.Cost + Timetable.CostOf(_handovers)) with { Parts = [_settled] };
    }

    /// <summary>One of the handover's extremes, or a time at which one of its links has none to spare.</summary>
    private double Propose(Handover handover) => _random.Next(4) switch
    {
        0 when Pick(handover.Inbound) is { } link => link.From.Time + link.LeadTime,
        1 when Pick(handover.Outbound) is { } link => link.To.Time - link.LeadTime,
        2 => handover.Latest,
        _ => handover.Earliest,
    };

    private Link? Pick(List<Link> links) => links.Count == 0 ? null : links[_random.Next(links.Count)];
}
