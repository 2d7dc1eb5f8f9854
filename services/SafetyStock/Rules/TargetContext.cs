using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.SafetyStock.Rules;

/// <summary>What every rule works from.</summary>
internal sealed record TargetContext(
    Dataset Dataset,
    UncertaintyModel Uncertainty,
    RunOptions Options,
    Diagnostics Diagnostics,
    CancellationToken Cancellation
)
{
    public Network Network => Dataset.Network;

    public int Periods => Uncertainty.Tree.Periods;

    public FlowGraph Graph { get; } = new(Dataset.Network);

    public Action<Func<string>>? Report { get; init; }
}
