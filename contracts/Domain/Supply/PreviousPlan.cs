namespace Planwright.Contracts.Supply;

/// <summary>An earlier plan, of which some periods may be frozen. It goes by names, since the network may have changed since.</summary>
internal sealed record PreviousPlan(
    IReadOnlyList<PreviousStart> Starts,
    IReadOnlyList<PreviousReserve> Reserves,
    IReadOnlyList<FamilyMember> Families)
{
    public static PreviousPlan None { get; } = new([], [], []);
}

internal sealed record PreviousStart(Period Period, string Operation, double Quantity);

/// <param name="Family">Numbered from 1.</param>
internal sealed record PreviousReserve(Period Period, int Family, string Resource, double Quantity);

internal sealed record FamilyMember(int Family, string Item);
