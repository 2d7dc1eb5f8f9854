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
    /// <summary>Each line of a bill counts for the share of the horizon in which it holds.</summary>
    public Network Network { get; } = Averaged(Dataset.Network, HorizonOf(Uncertainty));

    public int Periods => Uncertainty.Tree.Periods;

    /// <summary>
    /// Without the operations that never start in the horizon, and without shipments back to a source.
    /// </summary>
    public FlowGraph Graph { get; } =
        Forward(Averaged(Dataset.Network, HorizonOf(Uncertainty)), HorizonOf(Uncertainty));

    public Action<Func<string>>? Report { get; init; }

    private static List<Period> HorizonOf(UncertaintyModel uncertainty) =>
        [.. Enumerable.Range(0, uncertainty.Tree.Periods).Select(period => uncertainty.Tree.Start + period)];

    private static FlowGraph Forward(Network network, List<Period> horizon)
    {
        var returns = new FlowGraph(network, MayStart).Returns;
        return new FlowGraph(network, operation => MayStart(operation) && !returns.Contains(operation));

        bool MayStart(int operation) => horizon.Exists(period => network.Operations[operation].IsValidIn(period));
    }

    private static Network Averaged(Network network, List<Period> horizon)
    {
        return network with { Operations = [.. network.Operations.Select(Average)] };

        Operation Average(Operation operation)
        {
            if (operation.Inputs.All(input => (input.ValidFrom ?? input.ValidTo) is null))
            {
                return operation;
            }

            var periods = horizon.FindAll(period => operation.IsValidIn(period));
            var inputs = periods
                .SelectMany(operation.InputsIn)
                .GroupBy(
                    input => input.Point,
                    (point, lines) => new Input(point, lines.Sum(line => line.Quantity) / periods.Count)
                );
            return operation with { Inputs = [.. inputs] };
        }
    }
}
