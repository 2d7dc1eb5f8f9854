using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Api;

/// <summary>What a plan asks of a planner now, the most money first.</summary>
/// <param name="Version">The version that the plan was made on.</param>
/// <param name="Lines">Those that pass the filter, or a page of them.</param>
public sealed record WorkList(Guid Run, int Version, Period Period, IReadOnlyList<WorkLine> Lines)
{
    public string? Currency { get; init; }

    /// <summary>Whether a release from this plan needs <c>accept_outdated</c>.</summary>
    public bool Outdated { get; init; }

    /// <summary>The plan's own, such as that its search was cut short.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Of all the lines that pass the filter, by their kind.</summary>
    public IReadOnlyList<WorkTotal> ByKind { get; init; } = [];

    /// <summary>Of the purchases that pass the filter.</summary>
    public IReadOnlyList<WorkTotal> BySupplier { get; init; } = [];
}

/// <param name="Name">Absent for the purchases that name no supplier.</param>
public sealed record WorkTotal(int Lines, double Value, string? Name = null);

/// <param name="Id">The same in every plan, for as long as the line says the same.</param>
/// <param name="Kind">One of <see cref="WorkKinds"/>.</param>
/// <param name="Period">When a proposal starts, an order is due, or stock first expires.</param>
public sealed record WorkLine(string Id, string Kind, string Item, Period Period, double Quantity, double Value)
{
    public string? Description { get; init; }

    public string? Category { get; init; }

    public string? Unit { get; init; }

    public string? Site { get; init; }

    public string? Supplier { get; init; }

    /// <summary>The production lines that it uses, or that make the item.</summary>
    public IReadOnlyList<string> Resources { get; init; } = [];

    public string? Operation { get; init; }

    /// <summary>The open order, or the customer's.</summary>
    public string? Order { get; init; }

    public string? Customer { get; init; }

    /// <summary>
    /// When a proposal arrives, where an open order should move to, or when a late order is complete.
    /// </summary>
    public Period? ToPeriod { get; init; }

    public DateOnly? OrderBy { get; init; }

    public string? Reason { get; init; }

    public string? SeenBy { get; init; }

    /// <summary>The numbers of the orders that a proposal has become.</summary>
    public IReadOnlyList<string> ReleasedAs { get; init; } = [];

    internal bool IsProposal => Kind is WorkKinds.Buy or WorkKinds.Make or WorkKinds.Ship;

    internal bool CanBeReleased => IsProposal && ReleasedAs.Count == 0;

    /// <summary>A proposal as it stands, for a release.</summary>
    /// <exception cref="InvalidOperationException">The line is no proposal.</exception>
    public ReleaseLine ToRelease() =>
        IsProposal && Operation is not null
            ? new(Period, Operation, Quantity)
            : throw new InvalidOperationException($"A line of the kind {Kind} is no proposal.");
}

/// <summary>The kinds of line on a work list. More may come.</summary>
public static class WorkKinds
{
    public const string Buy = "buy";
    public const string Make = "make";
    public const string Ship = "ship";
    public const string Expedite = "expedite";
    public const string Defer = "defer";
    public const string Cancel = "cancel";

    /// <summary>A customer order that will be late.</summary>
    public const string Late = "late";

    /// <summary>Stock that will be written off.</summary>
    public const string Expiring = "expiring";

    internal static IReadOnlyList<string> All { get; } = [Buy, Make, Ship, Expedite, Defer, Cancel, Late, Expiring];
}

/// <summary>Which lines of a work list are wanted. What is absent does not narrow it.</summary>
public sealed record WorkFilter
{
    /// <summary>The plan; the latest, if absent.</summary>
    public Guid? Run { get; init; }

    public string? Kind { get; init; }

    public string? Supplier { get; init; }

    public string? Category { get; init; }

    /// <summary>A production line.</summary>
    public string? Resource { get; init; }

    public string? Site { get; init; }

    /// <summary>Words of an item, its description, an order or a customer.</summary>
    public string? Search { get; init; }

    /// <summary>True for the lines that are seen or released, and false for the others.</summary>
    public bool? Done { get; init; }

    /// <summary>How many later periods' proposals are wanted too.</summary>
    public int? Ahead { get; init; }
}

/// <param name="Lines">Their ids.</param>
/// <param name="Seen">False takes the mark away.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record SeenLines([property: JsonRequired] IReadOnlyList<string> Lines, bool Seen = true);
