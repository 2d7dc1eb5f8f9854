namespace Planwright.Solver.Model;

internal enum LimitKind
{
    ServeAll,
    FirmStart,
    HeldStart,
    FrozenStart,
    FrozenReserve,
    MinQuantity,
    MaxQuantity,
    Capacity,
    MaxStock,
    StorageCapacity,
}

/// <summary>A limit of the user's in one period.</summary>
/// <param name="Subject">The market, operation, resource, stock point or site that its kind is about.</param>
internal readonly record struct Limit(LimitKind Kind, int Subject, int Period);
