namespace Planwright.SafetyStock.Placement;

/// <summary>The stages as given, checked and put in order from suppliers to customers.</summary>
internal sealed class StageNetwork
{
    public StageNetwork(IReadOnlyList<ChainStage> stages)
    {
        Stages = stages;
        Customers = [.. stages.Select(_ => new List<int>())];
        foreach (var (id, stage) in stages.Index())
        {
            if (!IsValid(stage, stages.Count))
            {
                throw new ArgumentException(
                    $"Stage {id} has a negative or non-finite figure, or an unknown supplier.",
                    nameof(stages)
                );
            }

            foreach (var supplier in stage.Suppliers)
            {
                Customers[supplier].Add(id);
            }
        }

        Order = SuppliersFirst();
        if (Order.Count < stages.Count)
        {
            throw new ArgumentException("The stages supply each other in a cycle.", nameof(stages));
        }

        Horizon = LongestPath(stage => stage.LeadTime);
    }

    public IReadOnlyList<ChainStage> Stages { get; }

    public List<int>[] Customers { get; }

    /// <summary>Stage ids, each after all its suppliers.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>The longest path: the greatest service time if no stage held stock.</summary>
    public double Horizon { get; }

    public double LongestPath(Func<ChainStage, double> leadTime)
    {
        var ready = new double[Stages.Count];
        foreach (var id in Order)
        {
            ready[id] =
                Stages[id].Suppliers.Select(supplier => ready[supplier]).DefaultIfEmpty().Max() + leadTime(Stages[id]);
        }

        return ready.DefaultIfEmpty().Max();
    }

    /// <summary>
    /// Quotes each stage's deadline, or less where its promise is shorter or it is ready sooner with no stock.
    /// </summary>
    public PlacementResult Quote(Func<int, double> deadline, double bound)
    {
        // 0.1 + 0.2 overshoots a promise of 0.3, and the square root would magnify that residue a hundred million
        // times.
        var residue = 1e-12 * Horizon;
        var times = new StageTimes[Stages.Count];
        var cost = 0.0;
        foreach (var id in Order)
        {
            var stage = Stages[id];
            var inbound = stage.Suppliers.Select(supplier => times[supplier].ServiceTime).DefaultIfEmpty().Max();
            var ready = inbound + stage.LeadTime;
            var latest = Math.Min(ready, stage.MaxServiceTime ?? ready);
            var service = latest - deadline(id) > residue ? deadline(id) : latest;
            times[id] = new StageTimes(inbound, service, ready - service > residue ? ready - service : 0);
            cost += stage.Weight * Math.Sqrt(times[id].NetReplenishmentTime);
        }

        return new PlacementResult(times, cost, Math.Min(bound, cost));
    }

    private List<int> SuppliersFirst()
    {
        var waitingFor = Stages.Select(stage => stage.Suppliers.Count).ToArray();
        var order = Enumerable.Range(0, Stages.Count).Where(id => waitingFor[id] == 0).ToList();
        for (var next = 0; next < order.Count; next++)
        {
            foreach (var customer in Customers[order[next]])
            {
                if (--waitingFor[customer] == 0)
                {
                    order.Add(customer);
                }
            }
        }

        return order;
    }

    private static bool IsValid(ChainStage stage, int stageCount) =>
        stage.LeadTime is >= 0 and <= double.MaxValue
        && stage.Weight is >= 0 and <= double.MaxValue
        && stage.MaxServiceTime is null or >= 0
        && stage.Suppliers.All(supplier => supplier >= 0 && supplier < stageCount);
}
