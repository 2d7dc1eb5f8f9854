using Planwright.Contracts.Options;

namespace Planwright.Contracts.Documents;

/// <summary>What is expected of demand over the horizon, how sure that is, and the scenarios to plan for.</summary>
/// <param name="Basis">Where the scenarios come from, in a sentence.</param>
/// <param name="Forecast">By market and period.</param>
/// <param name="Model">What history says about demand; null if it is too short to say anything.</param>
internal sealed record Outlook(Method Method, string Basis, double[][] Forecast, UncertaintyModel? Model, ScenarioTree Tree) : IDocument
{
    public static ServiceName Owner => ServiceName.Uncertainty;
}

/// <param name="Samples">Forecast errors or demands, summarised by market and period.</param>
internal sealed record UncertaintyModel(UncertaintyKind Kind, SampleSummary[][] Samples);

internal readonly record struct SampleSummary(int Count, double Mean, double StdDev, double Least, double Greatest);
