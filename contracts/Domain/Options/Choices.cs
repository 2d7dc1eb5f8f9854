namespace Planwright.Contracts.Options;

internal enum BaselineKind
{
    Chosen,
    SeasonalMean,
}

internal enum ShortfallSource
{
    Conditional,
    Unconditional,
    None,
}

internal enum PlantLink
{
    Conditional,
    Linear,
    Kernel,
    Joint,
    Bootstrap,
    None,
}

internal enum TrainingKind
{
    Expanding,
    Fixed,
    OtherSeasons,
    InSample,
}

internal enum Engine
{
    Highs,
    Glop,
    Scip,
}

internal enum SafetyStockRule
{
    Given,
    None,
    Sigma,
    Quantile,
    CriticalRatio,
    GuaranteedService,
}

internal enum UncertaintyKind
{
    ForecastError,
    Demand,
}

internal enum Distribution
{
    Empirical,
    Normal,
    Uniform,
}
