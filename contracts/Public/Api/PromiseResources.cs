using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Api;

/// <summary>A customer's question: can this much of an item be delivered, and when?</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record PromiseRequest([property: JsonRequired] string Item, [property: JsonRequired] double Quantity)
{
    /// <summary>If absent, any site that has the item may deliver.</summary>
    public string? Site { get; init; }

    /// <summary>When the customer wants it: a period, or a day within one. If absent, as soon as possible.</summary>
    public Period? By { get; init; }

    /// <summary>The latest, if absent.</summary>
    public int? Version { get; init; }

    /// <summary>
    /// Of the plan that the answer starts from. If absent, that is the newest plan of the version, whatever its
    /// options.
    /// </summary>
    public OptionDictionary? Options { get; init; }
}

/// <summary>What can be promised on top of a plan, if no other order becomes later.</summary>
/// <param name="Text">The answer in sentences.</param>
public sealed record PromiseAnswer(string Item, double Quantity, string Text)
{
    public string? Site { get; init; }

    public Period? By { get; init; }

    /// <summary>The first period by which all of it can be delivered; absent if none within the horizon.</summary>
    public Period? Earliest { get; init; }

    /// <summary>How much can be delivered by <see cref="By"/>, or else within the horizon.</summary>
    public double QuantityBy { get; init; }

    /// <summary>
    /// By how much the objective of the rest of the plan falls with the <see cref="Deliveries"/>, before their own
    /// revenue. It is absent if there are none.
    /// </summary>
    public double? Cost { get; init; }

    /// <summary>The <see cref="Deliveries"/> at the item's price.</summary>
    public double Revenue { get; init; }

    /// <summary>What keeps it from coming as soon as it is wanted; absent if nothing does.</summary>
    public string? LimitedBy { get; init; }

    /// <summary>The lines of the order, if the promise is booked.</summary>
    public IReadOnlyList<PromisedDelivery> Deliveries { get; init; } = [];
}

public sealed record PromisedDelivery(Period Period, double Quantity);

/// <summary>Turns a promise into a customer order.</summary>
/// <param name="Order">Its number, which the item's open orders must not have yet.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record BookingRequest([property: JsonRequired] string Order)
{
    public string? Customer { get; init; }

    /// <summary>What a later plan pays for each unit and period that the order is late.</summary>
    public double? LateCost { get; init; }

    /// <summary>Whether to book it although the dataset has changed since the promise was worked out.</summary>
    public bool AcceptOutdated { get; init; }
}

/// <param name="Version">A version of the dataset that has the order.</param>
/// <param name="Repeat">Whether it had been booked before, so that nothing changed now.</param>
public sealed record BookingInfo(string Order, int Version, bool Repeat, IReadOnlyList<PromisedDelivery> Lines);
