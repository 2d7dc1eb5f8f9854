using System.Text.Json.Serialization;

namespace Planwright.Contracts.Options;

internal enum BaselineKind
{
    [JsonStringEnumMemberName("chosen")]
    Chosen,

    [JsonStringEnumMemberName("seasonal-mean")]
    SeasonalMean,
}

internal enum ShortfallSource
{
    [JsonStringEnumMemberName("conditional")]
    Conditional,

    [JsonStringEnumMemberName("unconditional")]
    Unconditional,

    [JsonStringEnumMemberName("none")]
    None,
}

internal enum PlantLink
{
    [JsonStringEnumMemberName("conditional")]
    Conditional,

    [JsonStringEnumMemberName("linear")]
    Linear,

    [JsonStringEnumMemberName("kernel")]
    Kernel,

    [JsonStringEnumMemberName("joint")]
    Joint,

    [JsonStringEnumMemberName("bootstrap")]
    Bootstrap,

    [JsonStringEnumMemberName("none")]
    None,
}

internal enum TrainingKind
{
    [JsonStringEnumMemberName("expanding")]
    Expanding,

    [JsonStringEnumMemberName("fixed")]
    Fixed,

    [JsonStringEnumMemberName("other-seasons")]
    OtherSeasons,

    [JsonStringEnumMemberName("in-sample")]
    InSample,
}

internal enum Engine
{
    [JsonStringEnumMemberName("highs")]
    Highs,

    [JsonStringEnumMemberName("glop")]
    Glop,

    [JsonStringEnumMemberName("scip")]
    Scip,
}

internal enum SafetyStockRule
{
    [JsonStringEnumMemberName("given")]
    Given,

    [JsonStringEnumMemberName("none")]
    None,

    [JsonStringEnumMemberName("sigma")]
    Sigma,

    [JsonStringEnumMemberName("quantile")]
    Quantile,

    [JsonStringEnumMemberName("critical-ratio")]
    CriticalRatio,

    [JsonStringEnumMemberName("guaranteed-service")]
    GuaranteedService,
}

internal enum UncertaintyKind
{
    [JsonStringEnumMemberName("forecast-error")]
    ForecastError,

    [JsonStringEnumMemberName("demand")]
    Demand,
}

internal enum Distribution
{
    [JsonStringEnumMemberName("empirical")]
    Empirical,

    [JsonStringEnumMemberName("normal")]
    Normal,

    [JsonStringEnumMemberName("uniform")]
    Uniform,
}

internal enum ModelFormat
{
    [JsonStringEnumMemberName("lp")]
    Lp,

    [JsonStringEnumMemberName("mps")]
    Mps,
}
