namespace Planwright.SafetyStock.Placement;

/// <summary>Takes subproblems apart and copies them.</summary>
internal static class Partition
{
    /// <summary>Takes out the fixed handovers and slack links, and returns the groups that no longer affect each other.</summary>
    public static (Timetable Settled, List<Handover[]> Parts) Separate(Handover[] handovers)
    {
        var settled = Array.FindAll(handovers, handover => handover.IsFixed);
        var cost = settled
            .SelectMany(handover => handover.Inbound.Concat(handover.Outbound))
            .Where(link => link.From.IsFixed && link.To.IsFixed)
            .Distinct()
            .Sum(link => link.Cost(link.Allowed));
        foreach (var handover in handovers)
        {
            handover.Inbound.RemoveAll(link => link.To.IsFixed || link.IsSlack);
            handover.Outbound.RemoveAll(link => link.From.IsFixed || link.IsSlack);
        }

        var open = Array.FindAll(handovers, handover => !handover.IsFixed);
        var seedOf = new Dictionary<Handover, Handover>(open.Length);
        foreach (var seed in open)
        {
            Flood(seed, seedOf);
        }

        return (Timetable.Of(settled, cost), [.. open.GroupBy(handover => seedOf[handover], (_, part) => part.ToArray())]);
    }

    /// <summary>A copy, charges included, that can be narrowed without touching the original.</summary>
    public static Handover[] Copy(Handover[] handovers)
    {
        var copies = handovers.ToDictionary(handover => handover, handover => new Handover(handover.Id, handover.Slots));
        foreach (var link in handovers.SelectMany(handover => handover.Inbound.Concat(handover.Outbound.Where(link => link.To.IsFixed))))
        {
            var (from, to) = (copies.GetValueOrDefault(link.From, link.From), copies.GetValueOrDefault(link.To, link.To));
            new Link(from, to, link.Covers, link.Waits) { FromCharges = [.. link.FromCharges], ToCharges = [.. link.ToCharges] }.Attach();
        }

        return Array.ConvertAll(handovers, handover => copies[handover]);
    }

    private static void Flood(Handover seed, Dictionary<Handover, Handover> seedOf)
    {
        var frontier = new Stack<Handover>();
        void Reach(Handover handover)
        {
            if (!handover.IsFixed && seedOf.TryAdd(handover, seed))
            {
                frontier.Push(handover);
            }
        }

        Reach(seed);
        while (frontier.TryPop(out var handover))
        {
            handover.Inbound.ForEach(link => Reach(link.From));
            handover.Outbound.ForEach(link => Reach(link.To));
        }
    }
}
