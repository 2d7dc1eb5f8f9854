namespace Planwright.SafetyStock.Placement;

/// <summary>Shares the work between the branch and bound, which proves, and annealing, which only finds.</summary>
internal sealed class Search(HandoverGraph graph, double gap, Budget budget)
{
    // Most networks are nearly solved by then, and never pay for annealing.
    private const int RoundsBeforeAnnealing = 10;

    private SearchNode _root = Subproblem.Start(Partition.Copy(graph.Handovers));
    private Annealing? _annealing;
    private double _cutoff = double.PositiveInfinity;
    private long _rounds;
    private long _annealingCredit;

    public Timetable Best { get; private set; } = Timetable.None;

    public double Cost => graph.FixedCost + Best.Cost;

    public double Bound { get; private set; }

    public bool IsDone => !_root.IsOpen(_cutoff) || Cost - Bound <= gap * Cost;

    /// <summary>Does a short piece of work. There is a timetable after the first.</summary>
    public void Step()
    {
        var found = _annealingCredit > 0 ? Anneal() : Prove();
        Best = found.Cost < Best.Cost ? found : Best;
        Bound = Math.Min(Math.Max(Bound, graph.FixedCost + _root.Bound), Cost);
        budget.HasAnswer = true;

        // A depth-first search raises the bound only at its end, so it must skip what lies well within the gap.
        _cutoff = Math.Min(_cutoff, Best.Cost - (budget.IsCramped ? gap * Cost / 2 : 0));
    }

    private Timetable Prove()
    {
        var before = budget.Work;
        _root = _root.Advance(_cutoff, budget);
        budget.Footprint = _root.Footprint;
        _annealingCredit += ++_rounds > RoundsBeforeAnnealing ? budget.Work - before : 0;
        return _root.Best;
    }

    private Timetable Anneal()
    {
        var before = budget.Work;
        _annealing ??= new Annealing(graph, budget);
        var found = _annealing.Pass(Best);
        _annealingCredit -= budget.Work - before;
        return found;
    }
}
