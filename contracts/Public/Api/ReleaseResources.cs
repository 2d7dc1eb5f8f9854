using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Api;

/// <summary>Proposals of a plan that are to become orders.</summary>
/// <param name="Run">The plan that they come from.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ReleaseRequest(
    [property: JsonRequired] Guid Run,
    [property: JsonRequired] IReadOnlyList<ReleaseLine> Lines
)
{
    /// <summary>Tells a repeat from a new release. Without it, the run and the lines do.</summary>
    public string? Key { get; init; }

    /// <summary>Release although the data has changed, or a newer plan has been made, since the run.</summary>
    public bool AcceptOutdated { get; init; }
}

/// <param name="Period">When the order starts.</param>
/// <param name="Quantity">What is started, before yield.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ReleaseLine(
    [property: JsonRequired] Period Period,
    [property: JsonRequired] string Operation,
    [property: JsonRequired] double Quantity
)
{
    /// <summary>The period of the proposal, if the order is moved to another.</summary>
    public Period? ProposedFor { get; init; }
}

/// <param name="Version">The version of the dataset that it made.</param>
public sealed record ReleaseInfo(
    Guid Id,
    string Dataset,
    Guid Run,
    int Version,
    DateTimeOffset ReleasedAt,
    string By,
    IReadOnlyList<ReleasedLine> Lines
)
{
    /// <summary>Whether it had been released before, so that nothing changed now.</summary>
    public bool Repeat { get; init; }

    public string? Currency { get; init; }
}

/// <summary>An order on the terms that it was released with, and what has become of it.</summary>
/// <param name="Order">Its number, which no other order of the server has.</param>
/// <param name="Kind"><c>buy</c>, <c>make</c> or <c>ship</c>.</param>
public sealed record ReleasedLine(
    string Order,
    Period Period,
    string Operation,
    double Quantity,
    string Kind,
    string Item
)
{
    public string? Description { get; init; }

    public string? Site { get; init; }

    public string? FromSite { get; init; }

    public string? Supplier { get; init; }

    public string? Unit { get; init; }

    /// <summary>The operation's own, and that of its inputs.</summary>
    public double UnitCost { get; init; }

    public double Value => Quantity * UnitCost;

    public Period ProposedFor { get; init; }

    public Period Arrives { get; init; }

    /// <summary>The first day of the period in which it arrives, where periods have dates.</summary>
    public DateOnly? DueDate { get; init; }

    /// <summary>One of <see cref="OrderStatuses"/>.</summary>
    public string Status { get; init; } = OrderStatuses.Released;

    /// <summary>The ERP's number for it, if that is not ours.</summary>
    public string? ErpOrder { get; init; }

    /// <summary>What is still to come, after yield.</summary>
    public double? OpenQuantity { get; init; }

    /// <summary>When the last of that is now expected.</summary>
    public Period? Expected { get; init; }

    public string? WithdrawnBy { get; init; }
}

/// <summary>What has become of a released order. More may come.</summary>
public static class OrderStatuses
{
    /// <summary>It counts as open, and the ERP has not reported it yet.</summary>
    public const string Released = "released";

    /// <summary>It is open in the ERP.</summary>
    public const string Confirmed = "confirmed";

    /// <summary>A complete list or an upload lacked it, and it no longer counts.</summary>
    public const string Missing = "missing";

    public const string Withdrawn = "withdrawn";

    /// <summary>Nothing more is to come of it.</summary>
    public const string Closed = "closed";
}

/// <param name="Orders">The numbers to withdraw; all that still stand, if absent.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record WithdrawalRequest(IReadOnlyList<string>? Orders = null);
