using System.Text.Json;
using Planwright.Contracts;
using Planwright.Contracts.Api;

namespace Planwright.Gateway.Dashboard.Policy;

/// <summary>A policy as the screen shows it, and as forms and addresses carry it.</summary>
internal static class PolicySettings
{
    public const string Schedule = "Schedule, as in cron";
    public const string TimeZone = "Time zone";
    public const string OnClose = "Review when a period has closed";
    public const string OnForecast = "Review when a feed brings forecasts";
    public const string AutoApprove = "Approve each plan automatically";
    public const string Debounce = "Seconds of quiet after forecasts";

    /// <summary>Each setting that either policy has. A value is null where one lacks it.</summary>
    public static IEnumerable<(string Label, string? Before, string? After)> Compare(
        ReviewPolicy before,
        ReviewPolicy after
    )
    {
        var old = Of(before);
        var fresh = Of(after);
        return old
            .Keys.Union(fresh.Keys)
            .Select(label => (label, old.GetValueOrDefault(label), fresh.GetValueOrDefault(label)));
    }

    public static ReviewPolicy Read(string? json)
    {
        try
        {
            return Json.Read<ReviewPolicy>(json ?? "") is { Options: not null, TimeZone: not null } policy
                ? policy
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw PlanwrightException.BadInput("The policy cannot be read. Open Data and policy again.");
        }
    }

    private static Dictionary<string, string?> Of(ReviewPolicy policy) =>
        new(policy.Options.Select(option => KeyValuePair.Create($"--{option.Key}", (string?)option.Value)))
        {
            [Schedule] = policy.Schedule,
            [TimeZone] = policy.TimeZone,
            [OnClose] = YesOrNo(policy.OnClose),
            [OnForecast] = YesOrNo(policy.OnForecast),
            [AutoApprove] = YesOrNo(policy.AutoApprove),
            [Debounce] = $"{policy.DebounceSeconds}",
        };

    private static string YesOrNo(bool answer) => answer ? "yes" : "no";
}
