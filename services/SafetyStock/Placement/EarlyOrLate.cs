namespace Planwright.SafetyStock.Placement;

/// <summary>A handover is either early or late. The side with the lower bound gets the work, unless memory is short.</summary>
internal sealed class EarlyOrLate : SearchNode
{
    private SearchNode _current;
    private SearchNode _waiting;

    public EarlyOrLate(SearchNode early, SearchNode late, double bound, Timetable best)
        : base(bound, best)
    {
        (_current, _waiting) = (early, late);
        Footprint = early.Footprint + late.Footprint;
    }

    protected override SearchNode Work(double cutoff, Budget budget)
    {
        // Finishing the current side first is a depth-first search, which frees memory as fast as it takes it.
        if (_waiting.Bound < _current.Bound && !(budget.IsCramped && _current.IsOpen(cutoff)))
        {
            (_current, _waiting) = (_waiting, _current);
        }

        _current = _current.Advance(cutoff, budget);
        _waiting = _waiting.IsOpen(cutoff) ? _waiting : _waiting.Advance(cutoff, budget);
        Footprint = _current.Footprint + _waiting.Footprint;
        Record(Math.Min(_current.Bound, _waiting.Bound), _current.Best, cutoff);
        return this;
    }
}
