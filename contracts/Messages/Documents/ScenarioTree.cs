using System.Text.Json.Serialization;
using Planwright.Contracts.Supply;

namespace Planwright.Contracts.Documents;

/// <summary>
/// The futures that a plan is made for. A node is one period of one or more scenarios that cannot yet be told apart.
/// A forecast is a single path; two-stage scenarios are a fan. Nodes are in order of period.
/// </summary>
internal sealed record ScenarioTree(
    [property: JsonPropertyName("start")] Period Start,
    [property: JsonPropertyName("periods")] int Periods,
    [property: JsonPropertyName("nodes")] IReadOnlyList<ScenarioNode> Nodes,
    [property: JsonPropertyName("scenarios")] IReadOnlyList<Scenario> Scenarios
)
{
    [JsonPropertyName("knowledge")]
    public InformationStructure Knowledge { get; init; }

    /// <summary>One for each operation whose output is uncertain.</summary>
    [JsonPropertyName("shortfalls")]
    public IReadOnlyList<Shortfalls> Shortfalls { get; init; } = [];

    /// <summary>Builds a fan from demand paths that share their first <paramref name="sharedPeriods"/>.</summary>
    public static ScenarioTree Fan(Period start, int periods, IReadOnlyList<DemandPath> paths, int sharedPeriods = 0)
    {
        var nodes = new List<ScenarioNode>();
        var routes = Grid.Of<int>(paths.Count, periods);
        for (var period = 0; period < periods; period++)
        {
            foreach (var (index, path) in paths.Index())
            {
                var shared = period < sharedPeriods;
                if (!shared || index == 0)
                {
                    int? parent = period == 0 ? null : routes[index][period - 1];
                    nodes.Add(
                        new(
                            period,
                            parent,
                            shared ? 1 : path.Probability,
                            [.. path.Demand.Select(market => market[period])]
                        )
                    );
                }

                routes[index][period] = nodes.Count - 1;
            }
        }

        return new(
            start,
            periods,
            nodes,
            [.. paths.Select((path, index) => new Scenario(path.Name, path.Probability, routes[index]))]
        );
    }

    /// <summary>
    /// Builds a tree in which every node of a period has the same branches, each with its probability and its demand by
    /// market.
    /// </summary>
    public static ScenarioTree Branching(
        Period start,
        IReadOnlyList<IReadOnlyList<(double Probability, double[] Demand)>> levels,
        InformationStructure knowledge
    )
    {
        var nodes = new List<ScenarioNode>();
        List<int[]> routes =
        [
            [],
        ];
        foreach (var (period, branches) in levels.Index())
        {
            var longer = new List<int[]>();
            foreach (var route in routes)
            {
                int? parent = route is [.., var last] ? last : null;
                var reached = parent is { } before ? nodes[before].Probability : 1;
                foreach (var branch in branches)
                {
                    nodes.Add(new(period, parent, branch.Probability * reached, branch.Demand));
                    longer.Add([.. route, nodes.Count - 1]);
                }
            }

            routes = longer;
        }

        var scenarios = routes.Select(
            (route, index) => new Scenario($"{index + 1}", nodes[route[^1]].Probability, route)
        );
        return new(start, levels.Count, nodes, [.. scenarios]) { Knowledge = knowledge };
    }

    /// <summary>
    /// Equal for the nodes that must share a start, because it is decided before they can be told apart.
    /// </summary>
    /// <param name="beforeOutput">Whether the start's own shortfall must still be unknown.</param>
    public int InformationAt(int node, bool beforeOutput = false) =>
        Knowledge switch
        {
            InformationStructure.OfNow => Nodes[node].Period,
            InformationStructure.OfSamePeriod when !beforeOutput => node,
            _ => Nodes[node].Parent ?? -1,
        };

    /// <summary>One scenario as a tree of its own.</summary>
    public ScenarioTree PathOf(int scenario)
    {
        var route = Scenarios[scenario].Nodes;
        var path = Branching(
            Start,
            [.. route.Select(node => new[] { (1.0, Nodes[node].Demand) })],
            InformationStructure.OfNow
        );
        var shortfalls = Shortfalls.Select(each => new Shortfalls(
            each.Operation,
            Array.ConvertAll(route, node => each.Quantity[node])
        ));
        return path with { Shortfalls = [.. shortfalls] };
    }

    public Shortfalls? ShortfallsOf(int operation) =>
        Shortfalls.FirstOrDefault(shortfalls => shortfalls.Operation == operation);

    /// <summary>The node <paramref name="periodsBack"/> before this one; null if that is before the horizon.</summary>
    public int? Ancestor(int node, int periodsBack)
    {
        if (periodsBack > Nodes[node].Period)
        {
            return null;
        }

        int? ancestor = node;
        for (; periodsBack > 0 && ancestor is { } child; periodsBack--)
        {
            ancestor = Nodes[child].Parent;
        }

        return ancestor;
    }

    public bool HasDemand(int market) => Nodes.Any(node => node.Demand[market] > 0);

    /// <summary>The mean and extremes, in each period, of a quantity that is given by node.</summary>
    public ScenarioRange Summarise(Func<int, double> quantity)
    {
        var band = new ScenarioRange(
            new double[Periods],
            Grid.Row(Periods, _ => double.MaxValue),
            Grid.Row(Periods, _ => double.MinValue)
        );
        for (var node = 0; node < Nodes.Count; node++)
        {
            var period = Nodes[node].Period;
            var value = quantity(node);
            band.Expected[period] += Nodes[node].Probability * value;
            band.Low[period] = Math.Min(band.Low[period], value);
            band.High[period] = Math.Max(band.High[period], value);
        }

        // Probabilities sum to 1 only up to rounding, which must not blur a quantity that is the same in every
        // scenario.
        return band with
        {
            Expected = Grid.Row(Periods, period =>
                Math.Clamp(band.Expected[period], band.Low[period], band.High[period])
            ),
        };
    }
}

/// <summary>
/// The demand that is known when a period's starts are decided. To-order work always knows its own period's.
/// </summary>
internal enum InformationStructure
{
    [JsonStringEnumMemberName("of-now")]
    OfNow,

    [JsonStringEnumMemberName("of-earlier-periods")]
    OfEarlierPeriods,

    [JsonStringEnumMemberName("of-same-period")]
    OfSamePeriod,
}

/// <param name="Period">Counted from the start of the horizon.</param>
/// <param name="Probability">Of reaching this node; the nodes of a period sum to 1.</param>
/// <param name="Demand">By market.</param>
internal sealed record ScenarioNode(
    [property: JsonPropertyName("period")] int Period,
    [property: JsonPropertyName("parent")] int? Parent,
    [property: JsonPropertyName("probability")] double Probability,
    [property: JsonPropertyName("demand")] double[] Demand
);

/// <summary>By how much an operation's output falls short of its target, by node.</summary>
/// <param name="Levels">
/// The cumulative probability of each, if they were drawn for a target and so can be drawn again for another.
/// </param>
internal sealed record Shortfalls(
    [property: JsonPropertyName("operation")] int Operation,
    [property: JsonPropertyName("quantity")] double[] Quantity,
    [property: JsonPropertyName("levels")] double[]? Levels = null
);

/// <param name="Nodes">Its node in each period.</param>
internal sealed record Scenario(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("probability")] double Probability,
    [property: JsonPropertyName("nodes")] int[] Nodes
);

/// <param name="Demand">By market and period.</param>
internal sealed record DemandPath(string Name, double Probability, double[][] Demand);

/// <summary>A quantity by period: its mean, and its least and greatest value over the scenarios.</summary>
internal sealed record ScenarioRange(
    [property: JsonPropertyName("expected")] double[] Expected,
    [property: JsonPropertyName("low")] double[] Low,
    [property: JsonPropertyName("high")] double[] High
);
