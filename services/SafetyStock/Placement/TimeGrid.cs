namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Counts time in whole ticks, so that sums of lead times are exact and leave no residue under a square root.
/// A tick is the greatest decimal step that divides all the data, or else about the last digit that a double holds.
/// </summary>
internal sealed class TimeGrid
{
    // Doubles count exactly to 9e15, which leaves room to add and subtract a few times.
    private const int Digits = 15;

    private readonly double scale;
    private readonly double step;
    private readonly double horizon;

    public TimeGrid(StageNetwork network)
    {
        var stages = network.Stages;
        var horizon = network.Horizon;
        this.horizon = horizon;
        scale = Math.Pow(10, Math.Min(Digits - Math.Ceiling(Math.Log10(horizon)), 300));
        var leadTimes = stages.Select(stage => Scaled(stage.LeadTime, Math.Floor));
        var promises = stages
            .Select(stage => stage.MaxServiceTime ?? horizon)
            .Where(promise => promise < horizon)
            .Select(promise => Scaled(promise, Math.Ceiling));
        step = Math.Max(1, leadTimes.Concat(promises).Aggregate(0.0, GreatestCommonDivisor));
        Horizon = network.LongestPath(LeadTime);
    }

    /// <summary>The longest path through the network, in ticks.</summary>
    public double Horizon { get; }

    /// <summary>
    /// A lead time that falls between ticks counts as the shorter, so that a bound in ticks holds for the true network.
    /// </summary>
    public double LeadTime(ChainStage stage) => Scaled(stage.LeadTime, Math.Floor) / step;

    /// <summary>A promise that falls between ticks counts as the longer, for the same reason.</summary>
    public double MaxServiceTime(ChainStage stage) =>
        stage.MaxServiceTime is { } promise && promise < horizon ? Scaled(promise, Math.Ceiling) / step : Horizon;

    /// <summary>The cost of covering one tick of demand.</summary>
    public double Weight(ChainStage stage) => stage.Weight * Math.Sqrt(ToTime(1));

    public double ToTime(double ticks) => ticks * step / scale;

    private double Scaled(double time, Func<double, double> round)
    {
        var nearest = Math.Round(time * scale);
        return nearest / scale == time ? nearest : round(time * scale);
    }

    private static double GreatestCommonDivisor(double a, double b) => b == 0 ? a : GreatestCommonDivisor(b, a % b);
}
