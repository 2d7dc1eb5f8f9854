namespace Planwright.SafetyStock.Placement;

/// <summary>A leaf of the search. It refines its slots while that pays, and then falls apart or branches.</summary>
internal sealed class Subproblem : SearchNode
{
    // Sums of charges are good to about this fraction.
    private const double Precision = 1e-11;

    // If slots can be chosen that cost less than this part of the gap above the bound, the rest of the gap lies in their width.
    private const double Agreement = 0.3;

    private readonly Handover[] handovers;
    private readonly Pace pace;

    private Subproblem(Handover[] handovers, Pace pace, double bound, Timetable best)
        : base(bound, best)
    {
        (this.handovers, this.pace) = (handovers, pace);
        Footprint = handovers.Sum(handover => handover.Footprint);
    }

    /// <summary>Starts a search over handovers that are in order from suppliers to customers. The search owns and changes them.</summary>
    public static SearchNode Start(Handover[] handovers) => Narrowed(handovers, Pace.First, 0, Timetable.None);

    protected override SearchNode Work(double cutoff, Budget budget)
    {
        var relaxation = new Relaxation(handovers, budget);
        var bound = relaxation.Ascend(this.pace.Sweeps);
        var disagreement = relaxation.Tallies.Sum(tally => tally.Choose()) - bound;
        Rounding.SetTimes(relaxation.Tallies);
        Sliding.Polish(handovers);
        Record(bound, Timetable.Of(handovers, Timetable.CostOf(handovers)), cutoff);

        var target = Math.Min(cutoff, Best.Cost);
        var gain = target - bound;
        if (gain <= Precision * target)
        {
            return new Closed(target, Best);
        }

        // Regrets count on top of the bound only if they come from a plain sweep after it.
        if (relaxation.SweepDownstream() is not { } raised)
        {
            return this;
        }

        var agreed = disagreement < Agreement * gain && relaxation.Tallies.Any(tally => !tally.Slots[tally.Chosen].IsExact);
        var pace = this.pace.After(raised, gain, agreed);
        if (pace.HasStalled && !budget.IsFull)
        {
            return Branch(relaxation.Tallies, gain);
        }

        new Refinement(relaxation.Tallies, gain + (Precision * target), agreed).Apply(mayCut: !budget.IsFull);
        return Narrowed(handovers, pace, Bound, Best);
    }

    private static SearchNode Narrowed(Handover[] handovers, Pace pace, double bound, Timetable best)
    {
        if (!TimeWindows.Tighten(handovers))
        {
            return new Closed(best.Cost, best);
        }

        var (settled, parts) = Partition.Separate(handovers);
        return parts.Count == 1 && settled.Times.Length == 0
            ? new Subproblem(handovers, pace, bound, best)
            : new IndependentParts(settled, [.. parts.Select(part => new Subproblem(part, pace.Anew(), 0, Timetable.None))], bound, best);
    }

    private EarlyOrLate Branch(Tally[] tallies, double gain)
    {
        var (index, firstLate) = Branching.Choose(tallies, gain);
        var (early, late) = (handovers, Partition.Copy(handovers));
        early[index].Restrict(0, firstLate - 1);
        late[index].Restrict(firstLate, double.PositiveInfinity);
        return new EarlyOrLate(
            Narrowed(early, pace.Anew(), Bound, Timetable.None), Narrowed(late, pace.Anew(), Bound, Timetable.None), Bound, Best);
    }
}
