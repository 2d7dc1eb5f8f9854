namespace Planwright.SafetyStock.Placement;

/// <summary>
/// A trial change to a timetable. One handover moves, pushes those in its way, and draws along those that gain by following.
/// Moving earlier mirrors moving later, so times are multiplied by the direction, and "ahead" is the way of the move.
/// </summary>
internal sealed class Shift(int idCount, Budget budget)
{
    // What following one link counts for in the budget. Annealing and proving get equal work, so this sets their shares of time.
    private const int WorkPerLink = 20;

    private readonly List<Handover> moved = [];
    private readonly Stack<Handover> pending = [];
    private readonly double?[] before = new double?[idCount];
    private int direction;

    /// <summary>Makes the change, and takes it back if it adds more to the cost than is tolerated.</summary>
    /// <param name="addStock">Whether stages in the way take up the change with stock, or those without any pass it on.</param>
    public void Try(Handover handover, double time, bool addStock, double tolerated)
    {
        direction = Math.Sign(time - handover.Time);
        Advance(handover, direction * time);
        while (pending.TryPop(out var next))
        {
            Push(next, addStock);
        }

        this.moved.ForEach(pending.Push);
        while (pending.TryPop(out var next))
        {
            Draw(next);
        }

        var keep = AddedCost() <= tolerated;
        foreach (var moved in this.moved)
        {
            moved.Time = keep ? moved.Time : Before(moved);
            before[moved.Id] = null;
        }

        this.moved.Clear();
    }

    private void Push(Handover handover, bool addStock)
    {
        foreach (var link in LinksAhead(handover))
        {
            var passesOn = !addStock && Before(link.From) + link.LeadTime <= Before(link.To);
            if (passesOn || link.Waits)
            {
                Advance(EndAhead(link), (direction * handover.Time) + (passesOn ? link.LeadTime : 0));
            }
        }
    }

    /// <summary>Each handover behind follows as far as it can at no cost to anything ahead of it.</summary>
    private void Draw(Handover handover)
    {
        foreach (var behind in direction > 0 ? handover.Inbound : handover.Outbound)
        {
            var follower = direction > 0 ? behind.From : behind.To;
            var reach = double.PositiveInfinity;
            foreach (var link in LinksAhead(follower))
            {
                reach = Math.Min(reach, (direction * EndAhead(link).Time) - link.LeadTime);
                if (reach <= direction * follower.Time)
                {
                    break;
                }
            }

            Advance(follower, reach);
        }
    }

    private void Advance(Handover handover, double position)
    {
        budget.Spend(WorkPerLink);
        var time = Math.Clamp(direction * position, handover.Earliest, handover.Latest);
        if (direction * (time - handover.Time) > 0)
        {
            if (before[handover.Id] is null)
            {
                before[handover.Id] = handover.Time;
                moved.Add(handover);
            }

            handover.Time = time;
            pending.Push(handover);
        }
    }

    private double AddedCost()
    {
        var added = 0.0;
        foreach (var handover in moved)
        {
            foreach (var link in handover.Inbound)
            {
                added += AddedCost(link);
            }

            foreach (var link in handover.Outbound)
            {
                added += before[link.To.Id] is null ? AddedCost(link) : 0;
            }
        }

        return added;
    }

    private double AddedCost(Link link) => link.Cost(link.Allowed) - link.Cost(Before(link.To) - Before(link.From));

    private double Before(Handover handover) => before[handover.Id] ?? handover.Time;

    private List<Link> LinksAhead(Handover handover) => direction > 0 ? handover.Outbound : handover.Inbound;

    private Handover EndAhead(Link link) => direction > 0 ? link.To : link.From;
}
