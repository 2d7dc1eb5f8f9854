namespace Planwright.Contracts.Supply;

/// <summary>Holds only for starts from one period to another, both included. A null end is open.</summary>
internal interface IDated
{
    Period? ValidFrom { get; }

    Period? ValidTo { get; }
}

internal static class Validity
{
    public static bool IsValidIn(this IDated dated, Period start) =>
        !(start < dated.ValidFrom) && !(start > dated.ValidTo);
}
