using System.Diagnostics;
using Planwright.Contracts.Supply;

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
    MinLot,
    LotMultiple,
    Validity,
    Capacity,
    MaxStock,
    StorageCapacity,
    WorkOrders,
}

/// <summary>A limit of the user's in one period.</summary>
/// <param name="Subject">The market, operation, resource, stock point or site that its kind is about.</param>
internal readonly record struct Limit(LimitKind Kind, int Subject, int Period)
{
    public object SubjectIn(Network network) =>
        Kind switch
        {
            LimitKind.ServeAll => network.Markets[Subject],
            LimitKind.FirmStart or LimitKind.HeldStart or LimitKind.FrozenStart => network.Operations[Subject],
            LimitKind.MinQuantity or LimitKind.MaxQuantity or LimitKind.WorkOrders => network.Operations[Subject],
            LimitKind.MinLot or LimitKind.LotMultiple or LimitKind.Validity => network.Operations[Subject],
            LimitKind.Capacity or LimitKind.FrozenReserve => network.Resources[Subject],
            LimitKind.MaxStock => network.Points[Subject],
            LimitKind.StorageCapacity => network.Sites[Subject],
            _ => throw new UnreachableException($"The subject of {Kind} is not declared."),
        };
}
