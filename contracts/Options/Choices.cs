namespace Planwright.Contracts.Options;

public enum Method
{
    Deterministic,
    Stochastic,
    Multistage,
    Prodinv,
}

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
