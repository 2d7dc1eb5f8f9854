namespace Planwright.Contracts;

/// <summary>The services of the platform. Each has its own queue, store and address.</summary>
internal enum ServiceName
{
    Ingestion,
    Uncertainty,
    Families,
    SafetyStock,
    Solver,
    Evaluation,
    Coordinator,
    Gateway,
}
