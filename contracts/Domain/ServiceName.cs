using System.Text.Json.Serialization;

namespace Planwright.Contracts;

/// <summary>The services of the platform. Each has its own queue, store and address.</summary>
internal enum ServiceName
{
    [JsonStringEnumMemberName("ingestion")]
    Ingestion,

    [JsonStringEnumMemberName("uncertainty")]
    Uncertainty,

    [JsonStringEnumMemberName("families")]
    Families,

    [JsonStringEnumMemberName("safety-stock")]
    SafetyStock,

    [JsonStringEnumMemberName("solver")]
    Solver,

    [JsonStringEnumMemberName("evaluation")]
    Evaluation,

    [JsonStringEnumMemberName("coordinator")]
    Coordinator,

    [JsonStringEnumMemberName("gateway")]
    Gateway,
}
