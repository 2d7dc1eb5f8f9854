namespace Planwright.Uncertainty.Baseline;

/// <summary>A running weighted mean that skips NaN. With no values it is NaN itself.</summary>
internal struct WeightedMean
{
    private double squaredWeights;

    public double Sum { get; private set; }

    public double Weight { get; private set; }

    public readonly double Mean => Sum / Weight;

    /// <summary>The variance of the mean over that of one value: 1/n for n equal weights.</summary>
    public readonly double ShareOfVariance => squaredWeights / (Weight * Weight);

    public void Add(double value, double weight)
    {
        if (!double.IsNaN(value))
        {
            Sum += weight * value;
            Weight += weight;
            squaredWeights += weight * weight;
        }
    }
}
