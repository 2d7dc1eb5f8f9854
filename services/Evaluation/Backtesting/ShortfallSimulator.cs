using Planwright.Common.Statistics;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Evaluation.Backtesting;

/// <summary>
/// What plants really start when given a target. History's own shortfalls belong to other targets, so they are drawn
/// from a model of all of it. A plant's luck in a period is the same for every policy.
/// </summary>
internal sealed class ShortfallSimulator(Dataset dataset, int seed)
{
    private readonly List<ShortfallModel> models =
    [
        .. dataset
            .ProductionHistory.GroupBy(report => report.Operation)
            .Where(history =>
                history.Count() >= QuantileRegression.FewestReports && !dataset.Network.Operations[history.Key].ToOrder
            )
            .Select(history => QuantileRegression.Fit(history.Key, [.. history])),
    ];

    public Commitment Strike(Period period, Commitment committed)
    {
        var starts = (double?[])committed.Starts.Clone();
        foreach (var model in models)
        {
            var operation = dataset.Network.Operations[model.Operation];
            var target = starts[model.Operation] ?? 0;
            if (target == 0 && (operation.HasLotRule || !operation.IsValidIn(period)))
            {
                continue;
            }

            var shortfall = model.At(target, RandomStreams.For(seed, "upset", operation.Name, period).NextDouble());
            starts[model.Operation] = Math.Clamp(
                target - shortfall,
                0,
                operation.MaxQuantity ?? double.PositiveInfinity
            );
        }

        return committed with
        {
            Starts = starts,
        };
    }
}
