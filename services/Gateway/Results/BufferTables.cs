using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>The buffers of an adaptive plan, and why each is there.</summary>
internal static class BufferTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result is not { Uncertainty.IsAdaptive: true, Plan: { } plan, Evaluation: { } evaluation })
        {
            yield break;
        }

        var network = result.Network;
        var rows =
            from buffer in plan.Buffers
            let why = buffer.Why()
            from period in Enumerable.Range(0, result.Tree.Periods)
            where buffer.StdDev[period] > 0
            select (Buffer: buffer, Period: period, Why: why, Point: network.Points[buffer.Points[0]]);
        yield return ResultTable
            .Of("buffers", rows)
            .Label("period", row => result.Tree.Start + row.Period)
            .Place(network, row => row.Buffer.Points.Count == 1 ? row.Point : row.Point with { Site = null })
            .Number("buffer", row => row.Buffer.Level[row.Period])
            .Number("stock", row =>
                row.Buffer.Points.Sum(point => evaluation.Stock[point].Closing.Expected[row.Period])
            )
            .Number("std_dev", row => row.Buffer.StdDev[row.Period])
            .Number("exposed_periods", row => row.Buffer.ExposedPeriods)
            .Label("kind", row => row.Buffer.Reason.Spelt())
            .Prose("reason", row => row.Why)
            .Describing(network, row => row.Point.Item)
            .Build();
    }
}
