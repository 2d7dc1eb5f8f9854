using System.Text.Json.Serialization;

namespace Planwright.Common.Workflow;

internal enum Stage
{
    [JsonStringEnumMemberName("building-scenarios")]
    BuildingScenarios,

    [JsonStringEnumMemberName("piloting")]
    Piloting,

    [JsonStringEnumMemberName("assigning-families")]
    AssigningFamilies,

    [JsonStringEnumMemberName("setting-targets")]
    SettingTargets,

    [JsonStringEnumMemberName("solving")]
    Solving,

    [JsonStringEnumMemberName("evaluating")]
    Evaluating,

    [JsonStringEnumMemberName("designing-backtest")]
    DesigningBacktest,

    [JsonStringEnumMemberName("replaying")]
    Replaying,

    [JsonStringEnumMemberName("scoring")]
    Scoring,

    [JsonStringEnumMemberName("booking")]
    Booking,

    [JsonStringEnumMemberName("rolling")]
    Rolling,

    [JsonStringEnumMemberName("promising")]
    Promising,

    [JsonStringEnumMemberName("measuring-capacity")]
    MeasuringCapacity,
}
