namespace Planwright.Contracts.Supply;

/// <summary>The periods from one to another, both included.</summary>
public sealed record Span(Period First, Period Last)
{
    public int Length() => Last - First + 1;

    public bool Contains(Period period) => period >= First && period <= Last;

    public IEnumerable<Period> Periods() => Enumerable.Range(0, Length()).Select(step => First + step);

    public override string ToString() => First == Last ? $"{First}" : $"{First} to {Last}";
}
