namespace Planwright.SafetyStock.Placement;

/// <summary>
/// Places safety stock in any acyclic network under guaranteed service. See docs/placement-algorithm.md.
/// </summary>
internal static class GuaranteedService
{
    /// <summary>Chooses the service times that minimise the sum of weight × √(net replenishment time).</summary>
    /// <param name="gap">The search stops once the bound is within this fraction of the cost.</param>
    /// <param name="timeLimit">After this long, the best answer so far is returned with its bound.</param>
    /// <param name="progress">Hears the cost and the bound whenever either improves.</param>
    /// <exception cref="ArgumentException">
    /// The network has a cycle, an unknown supplier, or a negative or non-finite figure.
    /// </exception>
    public static PlacementResult Place(
        IReadOnlyList<ChainStage> stages,
        double gap,
        TimeSpan timeLimit,
        Action<double, double>? progress,
        CancellationToken cancellation
    ) => Place(stages, gap, new SearchBudget(timeLimit, cancellation), progress);

    /// <summary>The same, within a given budget of time and memory.</summary>
    public static PlacementResult Place(
        IReadOnlyList<ChainStage> stages,
        double gap,
        SearchBudget budget,
        Action<double, double>? progress
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(gap, 0);
        budget.Check();
        var network = new StageNetwork(stages);
        var grid = new TimeGrid(network);
        var graph = new ServiceTimeGraph(network, grid);
        var search = new PlacementSearch(graph, gap, budget);
        do
        {
            var before = (search.Cost, search.Bound);
            search.Step();
            if ((search.Cost, search.Bound) != before)
            {
                progress?.Invoke(search.Cost, search.Bound);
            }
        } while (budget.Check() && !search.IsDone);

        var times = search.Best.AllTimes().ToDictionary();
        return network.Quote(stage => grid.ToTime(times.GetValueOrDefault(graph.DeadlineOf(stage))), search.Bound);
    }
}
