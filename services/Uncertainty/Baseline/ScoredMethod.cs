namespace Planwright.Uncertainty.Baseline;

/// <summary>A method with the record of its errors on periods that it had not seen.</summary>
internal sealed class ScoredMethod(string name, IForecastMethod method, int horizon)
{
    /// <summary>Errors further ahead than this add time, and little to the choice.</summary>
    private const int LongestLead = 12;

    /// <summary>
    /// The share of its weight that an error keeps from one period to the next, so that the choice follows a change in
    /// demand.
    /// </summary>
    private const double Memory = 0.95;

    private readonly int leads = Math.Min(horizon, LongestLead);

    /// <summary>The forecasts that await their period: the latest few editions, each with its leads.</summary>
    private readonly Queue<double[]> editions = [];

    private double squaredErrors;
    private double weight;

    public string Name => name;

    public IForecastMethod Method => method;

    /// <summary>How many periods it has been judged on.</summary>
    public int Trials { get; private set; }

    /// <summary>
    /// Squared, because the least absolute error is the median's, which for intermittent demand is to forecast nothing.
    /// </summary>
    public double MeanSquaredError => squaredErrors / weight;

    /// <summary>Starts the record afresh, so that a newcomer and its rivals are judged on the same forecasts.</summary>
    public void ClearRecord()
    {
        squaredErrors = 0;
        weight = 0;
        Trials = 0;
        editions.Clear();
    }

    /// <summary>
    /// Makes an edition for the coming periods, and then judges the open editions on this one's demand.
    /// </summary>
    public void Observe(double demand)
    {
        if (method.IsReady)
        {
            var edition = editions.Count == leads ? editions.Dequeue() : new double[leads];
            for (var ahead = 0; ahead < leads; ahead++)
            {
                edition[ahead] = method.Forecast(ahead);
            }

            editions.Enqueue(edition);
            Judge(demand);
        }

        method.Observe(demand);
    }

    private void Judge(double demand)
    {
        squaredErrors = Memory * squaredErrors;
        weight = Memory * weight + editions.Count;
        var lead = editions.Count;
        foreach (var edition in editions)
        {
            var error = demand - edition[--lead];
            squaredErrors += error * error;
        }

        Trials++;
    }
}
