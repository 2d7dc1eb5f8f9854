using System.Text.Json.Serialization;

namespace Planwright.Contracts.Api;

/// <summary>Something that needs an operator, for as long as it lasts.</summary>
/// <param name="Kind">Such as <c>disk-full</c>. A later release may add kinds.</param>
/// <param name="Mend">What to do about it.</param>
public sealed record TroubleInfo(string Kind, string Cause, string Mend)
{
    /// <summary>The dataset whose feed or review it is.</summary>
    public string? Dataset { get; init; }
}

/// <summary>How often the tables of a dataset are to be fed.</summary>
/// <param name="Hours">By table, how long its feed may be silent before it counts as stopped.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ExpectedFeeds([property: JsonRequired] IReadOnlyDictionary<string, double> Hours);

internal static class TroubleKinds
{
    public const string DiskFull = "disk-full";
    public const string DiskLow = "disk-low";
    public const string StoreLocked = "store-locked";
    public const string StoreAway = "store-away";
    public const string BrokerBlocked = "broker-blocked";
    public const string BrokerAway = "broker-away";
    public const string ServiceSilent = "service-silent";
    public const string WebhookFailing = "webhook-failing";
    public const string FeedStopped = "feed-stopped";
    public const string ReviewMissed = "review-missed";

    /// <summary>The gravest come first.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        DiskFull,
        StoreAway,
        StoreLocked,
        BrokerAway,
        BrokerBlocked,
        ServiceSilent,
        DiskLow,
        ReviewMissed,
        FeedStopped,
        WebhookFailing,
    ];
}
