using Planwright.SafetyStock.Placement;

namespace Planwright.Tests.Unit.SafetyStock.Placement;

/// <summary>Optima by enumeration. These share nothing with the search but the statement of the problem.</summary>
internal static class BruteForce
{
    /// <summary>
    /// For any times. A concave cost is least at a vertex, where each service time is 0, a promise, or follows from
    /// another: equal to it, or a lead time before or after it. This tries every way to grow such a set of times.
    /// </summary>
    public static double OverVertices(ChainStage[] stages)
    {
        var seen = new HashSet<string>();
        var times = new double?[stages.Length];
        var least = double.PositiveInfinity;
        Grow();
        return least;

        void Grow()
        {
            if (!seen.Add(string.Join(';', times)))
            {
                return;
            }

            least = Array.IndexOf(times, null) < 0 ? Math.Min(least, stages.Index().Sum(CostOf)) : least;
            foreach (var id in Enumerable.Range(0, stages.Length).Where(id => times[id] is null))
            {
                foreach (
                    var time in Candidates(id)
                        .Where(time => time >= 0 && !(time > stages[id].MaxServiceTime))
                        .Distinct()
                        .ToList()
                )
                {
                    times[id] = time;
                    Grow();
                }

                times[id] = null;
            }
        }

        IEnumerable<double?> Candidates(int id) =>
            [
                0,
                stages[id].MaxServiceTime,
                stages[id].Suppliers.Count == 0 ? stages[id].LeadTime : null,
                .. stages[id].Suppliers.Select(supplier => times[supplier] + stages[id].LeadTime),
                .. stages
                    .Index()
                    .Where(customer => customer.Item.Suppliers.Contains(id))
                    .SelectMany(customer =>
                        customer
                            .Item.Suppliers.Select(sibling => times[sibling])
                            .Append(times[customer.Index] - customer.Item.LeadTime)
                    ),
            ];

        double CostOf((int Id, ChainStage Stage) at) =>
            Cost(at.Stage, at.Stage.Suppliers.Max(supplier => times[supplier]) ?? 0, times[at.Id] ?? 0);
    }

    /// <summary>
    /// For whole times, in layers that feed only the next: the least cost of every combination of a layer's quotes.
    /// </summary>
    public static double OverLayers(ChainStage[] stages, int width)
    {
        // A layer's quotes are the digits of one number.
        var radix = 1 + (int)stages.Chunk(width).Sum(layer => layer.Max(stage => stage.LeadTime));
        int[] places = [.. Enumerable.Range(0, width).Select(digit => (int)Math.Pow(radix, digit))];
        var costs = new Dictionary<int, double> { [0] = 0 };
        foreach (var layer in stages.Chunk(width))
        {
            // First each digit is a stage's inbound time, and then, one stage after another, its quote.
            int Inbound(ChainStage stage, int quotes) =>
                stage.Suppliers.Select(id => quotes / places[id % width] % radix).Append(0).Max();
            int AllInbound(int quotes) => layer.Zip(places, (stage, place) => place * Inbound(stage, quotes)).Sum();
            costs = Least(costs.Select(state => (AllInbound(state.Key), state.Value)));
            foreach (var (stage, place) in layer.Zip(places))
            {
                costs = Least(
                    from state in costs
                    let inbound = state.Key / place % radix
                    from quote in Enumerable.Range(
                        0,
                        1 + (int)Math.Min(inbound + stage.LeadTime, stage.MaxServiceTime ?? radix)
                    )
                    select (state.Key + (place * (quote - inbound)), state.Value + Cost(stage, inbound, quote))
                );
            }
        }

        return costs.Values.Min();
    }

    private static double Cost(ChainStage stage, double inbound, double quote) =>
        inbound + stage.LeadTime - quote is > 1e-11 and var net ? stage.Weight * Math.Sqrt(net) : 0;

    private static Dictionary<int, double> Least(IEnumerable<(int State, double Cost)> options)
    {
        var least = new Dictionary<int, double>();
        foreach (var (state, cost) in options)
        {
            least[state] = Math.Min(cost, least.GetValueOrDefault(state, cost));
        }

        return least;
    }
}
