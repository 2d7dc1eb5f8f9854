namespace Planwright.Benchmarks;

/// <summary>What a piece of work took.</summary>
/// <param name="Seconds">By the clock.</param>
/// <param name="ProcessorSeconds">
/// Of all the process's threads. Other work on the machine distorts it less than the clock.
/// </param>
/// <param name="PeakBytes">Of the whole process, runtime and data included.</param>
internal sealed record Cost(double Seconds, double ProcessorSeconds, double PeakBytes)
{
    public static Cost MedianOf(IReadOnlyCollection<Cost> costs) =>
        new(
            costs.Select(cost => cost.Seconds).Median(),
            costs.Select(cost => cost.ProcessorSeconds).Median(),
            costs.Select(cost => cost.PeakBytes).Median()
        );

    public override string ToString() =>
        $"{ProcessorSeconds,9:0.000} s of processor {Seconds,9:0.000} s by the clock {PeakBytes / 1e6,6:0} MB";
}
