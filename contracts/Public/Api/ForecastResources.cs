using System.Text.Json.Serialization;

namespace Planwright.Contracts.Api;

/// <summary>
/// What a run is for, where that says more than its command. More may come, so these are text and no enumeration.
/// </summary>
public static class RunPurposes
{
    /// <summary>Of a run that solves a finished plan again with more capacity. Its command is scenarios.</summary>
    public const string Capacity = "capacity";

    /// <summary>Goes with the command <see cref="RunCommand.Scenarios"/>.</summary>
    public const string Forecast = "forecast";

    /// <summary>Goes with the same command. Such a run is started with a <see cref="PromiseRequest"/>.</summary>
    public const string Promise = "promise";
}

/// <param name="Version">The latest, if absent.</param>
/// <param name="Options">By the names of the flags. A forecast takes <c>history</c>.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ForecastRequest(int? Version = null, OptionDictionary? Options = null)
{
    internal RunRequest ToRun(string dataset) =>
        new(dataset, RunCommand.Scenarios, Version, Options) { Purpose = RunPurposes.Forecast };
}

/// <summary>How a dataset's own past forecasts did beside the baseline, on the same items and periods.</summary>
/// <param name="Category">Absent for all items together.</param>
/// <param name="Forecasts">How many past figures were checked.</param>
/// <param name="ForecastError">The sum of absolute errors, as a share of demand.</param>
/// <param name="ForecastBias">The sum of forecasts less demand, as a share of demand.</param>
/// <param name="Better"><c>forecast</c>, <c>baseline</c>, or <c>unclear</c> if the difference may be chance.</param>
public sealed record ForecastComparison(
    string? Category,
    int Items,
    int Forecasts,
    double ForecastError,
    double BaselineError,
    double ForecastBias,
    double BaselineBias,
    string Better
);
