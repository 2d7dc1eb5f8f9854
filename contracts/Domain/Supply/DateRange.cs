namespace Planwright.Contracts.Supply;

/// <summary>The days from one date to another, both included. It is empty if the second is the earlier.</summary>
internal readonly record struct DateRange(DateOnly From, DateOnly To)
{
    public int Days => Math.Max(0, To.DayNumber - From.DayNumber + 1);

    public bool Contains(DateOnly date) => date >= From && date <= To;

    public DateRange Overlap(DateRange other) =>
        new(From > other.From ? From : other.From, To < other.To ? To : other.To);
}
