namespace Planwright.SafetyStock.Placement;

/// <summary>Takes subproblems apart and copies them.</summary>
internal static class Partition
{
    /// <summary>
    /// Takes out the fixed service times and slack links, and returns the groups that no longer affect each other.
    /// </summary>
    public static (ServiceTimeSolution Settled, List<ServiceTime[]> Parts) Separate(ServiceTime[] serviceTimes)
    {
        var settled = Array.FindAll(serviceTimes, serviceTime => serviceTime.IsFixed);
        var cost = settled
            .SelectMany(serviceTime => serviceTime.Inbound.Concat(serviceTime.Outbound))
            .Where(link => link.From.IsFixed && link.To.IsFixed)
            .Distinct()
            .Sum(link => link.Cost(link.Allowed));
        foreach (var serviceTime in serviceTimes)
        {
            serviceTime.Inbound.RemoveAll(link => link.To.IsFixed || link.IsSlack);
            serviceTime.Outbound.RemoveAll(link => link.From.IsFixed || link.IsSlack);
        }

        var open = Array.FindAll(serviceTimes, serviceTime => !serviceTime.IsFixed);
        var seedOf = new Dictionary<ServiceTime, ServiceTime>(open.Length);
        foreach (var seed in open)
        {
            Flood(seed, seedOf);
        }

        return (
            ServiceTimeSolution.Of(settled, cost),
            [.. open.GroupBy(serviceTime => seedOf[serviceTime], (_, part) => part.ToArray())]
        );
    }

    /// <summary>A copy, charges included, that can be narrowed without touching the original.</summary>
    public static ServiceTime[] Copy(ServiceTime[] serviceTimes)
    {
        var copies = serviceTimes.ToDictionary(
            serviceTime => serviceTime,
            serviceTime => new ServiceTime(serviceTime.Id, serviceTime.Slots)
        );
        foreach (
            var link in serviceTimes.SelectMany(serviceTime =>
                serviceTime.Inbound.Concat(serviceTime.Outbound.Where(link => link.To.IsFixed))
            )
        )
        {
            var from = copies.GetValueOrDefault(link.From, link.From);
            var to = copies.GetValueOrDefault(link.To, link.To);
            new Link(from, to, link.Covers, link.Waits)
            {
                FromCharges = [.. link.FromCharges],
                ToCharges = [.. link.ToCharges],
            }.Attach();
        }

        return Array.ConvertAll(serviceTimes, serviceTime => copies[serviceTime]);
    }

    private static void Flood(ServiceTime seed, Dictionary<ServiceTime, ServiceTime> seedOf)
    {
        var frontier = new Stack<ServiceTime>();
        void Reach(ServiceTime serviceTime)
        {
            if (!serviceTime.IsFixed && seedOf.TryAdd(serviceTime, seed))
            {
                frontier.Push(serviceTime);
            }
        }

        Reach(seed);
        while (frontier.TryPop(out var serviceTime))
        {
            serviceTime.Inbound.ForEach(link => Reach(link.From));
            serviceTime.Outbound.ForEach(link => Reach(link.To));
        }
    }
}
