namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Restates a network with as few times to choose as possible. Stages with the same suppliers start together, from one
/// kit. Stages that feed the same kits under the same promise share a deadline, their outlet. A kit waits for its
/// outlets.
/// </summary>
internal sealed class ServiceTimeGraph
{
    private readonly int[] deadlines;

    public ServiceTimeGraph(StageNetwork network, TimeGrid grid)
    {
        var stages = network.Stages;
        var kits = Group(network.Order, id => (stages[id].Suppliers, 0));
        var outlets = Group(network.Order, id =>
            (network.Customers[id].Select(customer => kits[customer]), grid.MaxServiceTime(stages[id]))
        );
        var waits = network
            .Order.Where(id => kits[id] == id)
            .SelectMany(kit => stages[kit].Suppliers.Select(supplier => (Outlet: outlets[supplier], Kit: kit)))
            .Distinct()
            .ToList();
        var outletsOf = waits.ToLookup(wait => wait.Kit, wait => wait.Outlet);
        var kitsOf = waits.ToLookup(wait => wait.Outlet, wait => wait.Kit);

        // A kit with one outlet, or an outlet with one kit and no promise, needs no time of its own.
        int Start(int kit) => outletsOf[kit].Count() == 1 ? stages.Count + outletsOf[kit].First() : kit;
        int Deadline(int outlet) =>
            kitsOf[outlet].Count() == 1 && grid.MaxServiceTime(stages[outlet]) == grid.Horizon
                ? Start(kitsOf[outlet].First())
                : stages.Count + outlet;

        deadlines = [.. outlets.Select(Deadline)];
        var serviceTimes = new Dictionary<int, ServiceTime>();
        void Add(int id, double latest) => serviceTimes.TryAdd(id, new ServiceTime(id, [new TimeInterval(0, latest)]));
        foreach (var id in network.Order)
        {
            Add(Start(kits[id]), stages[id].Suppliers.Count == 0 ? 0 : grid.Horizon);
            Add(deadlines[id], grid.MaxServiceTime(stages[id]));
        }

        var between = network.Order.ToLookup(id => (From: Start(kits[id]), To: deadlines[id]), id => stages[id]);
        var waiting = waits.Select(wait => (From: Deadline(wait.Outlet), To: Start(wait.Kit))).ToHashSet();
        var links = between
            .Select(group => group.Key)
            .Union(waiting)
            .Select(ends => new Link(
                serviceTimes[ends.From],
                serviceTimes[ends.To],
                Covers(between[ends], grid),
                waiting.Contains(ends)
            ))
            .Where(link => link.From != link.To && (link.Waits || link.Covers.Length > 0))
            .ToList();
        links.ForEach(link => link.Attach());
        ServiceTimes = UpstreamFirst(serviceTimes.Values);
        FixedCost = links.Where(link => link.From.IsFixed && link.To.IsFixed).Sum(link => link.Cost(link.Allowed));
    }

    /// <summary>
    /// The service times that have a choice of times, each after those that link to it. The others are at time 0.
    /// </summary>
    public ServiceTime[] ServiceTimes { get; }

    /// <summary>The cost of the stages that have no choice.</summary>
    public double FixedCost { get; }

    /// <summary>A kit has the id of its first stage, and an outlet that id plus the number of stages.</summary>
    public int IdCount => 2 * deadlines.Length;

    /// <summary>The id of the service time by which a stage delivers.</summary>
    public int DeadlineOf(int stage) => deadlines[stage];

    /// <summary>For each stage, the first one that has the same set of neighbours and the same promise.</summary>
    private static int[] Group(
        IReadOnlyList<int> order,
        Func<int, (IEnumerable<int> Neighbours, double Promise)> describe
    )
    {
        var firsts = new Dictionary<(string, double), int>();
        var groups = new int[order.Count];
        foreach (var id in order)
        {
            var (neighbours, promise) = describe(id);
            var key = (string.Join(',', neighbours.Distinct().Order()), promise);
            groups[id] = firsts.TryAdd(key, id) ? id : firsts[key];
        }

        return groups;
    }

    private static ParallelStages[] Covers(IEnumerable<ChainStage> stages, TimeGrid grid) =>
        [
            .. stages
                .Where(stage => stage.Weight > 0)
                .GroupBy(grid.LeadTime, (leadTime, alike) => new ParallelStages(leadTime, alike.Sum(grid.Weight))),
        ];

    private static ServiceTime[] UpstreamFirst(IEnumerable<ServiceTime> serviceTimes)
    {
        var waitingFor = serviceTimes
            .Where(serviceTime => !serviceTime.IsFixed)
            .ToDictionary(serviceTime => serviceTime, serviceTime => serviceTime.Inbound.Count(link => link.IsOpen));
        var order = waitingFor.Keys.Where(serviceTime => waitingFor[serviceTime] == 0).ToList();
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var link in order[next].Outbound)
            {
                if (link.IsOpen && --waitingFor[link.To] == 0)
                {
                    order.Add(link.To);
                }
            }
        }

        return [.. order];
    }
}
