namespace Planwright.Contracts.Options;

public enum Method
{
    Deterministic,
    Stochastic,
    Multistage,
    Prodinv,
}
