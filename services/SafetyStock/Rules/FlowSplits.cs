using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.SafetyStock.Rules;

/// <summary>
/// The places where flow has a choice: a market that several points serve, or a point that several operations supply.
/// Each is a group of flows, whose shares are the split ratios of Tian, Willems and Kempf.
/// </summary>
internal sealed class FlowSplits
{
    private readonly TargetContext setting;

    public FlowSplits(TargetContext setting)
    {
        this.setting = setting;
        var intoMarkets = setting.Uncertainty.Spreads.Select(spread =>
            setting
                .Network.Markets[spread.Market]
                .Points.Select(point => new Flow(null, spread.Market, point, 0))
                .ToArray()
        );
        var intoPoints = setting.Graph.Sources.Select(sources =>
            sources.Select(source => new Flow(source, null, sources.Key, 0)).ToArray()
        );
        Groups = [.. intoMarkets.Concat(intoPoints).Where(group => group.Length > 1)];
    }

    public IReadOnlyList<Flow[]> Groups { get; }

    /// <summary>What leaves each stock point over the horizon, to customers and to other operations.</summary>
    public static double[] Shipped(TargetContext setting, Plan plan)
    {
        var sales = plan.Sales.ToLookup(sale => sale.Point);
        return Grid.Row(setting.Network.Points.Count, point =>
            sales[point].Sum(sale => Total(setting, sale.Quantity))
            + setting.Graph.Uses[point].Sum(use => use.Quantity * Total(setting, plan.Starts[use.Operation]))
        );
    }

    /// <summary>Shares in proportion to capacity; equal where any source has no limit.</summary>
    public double[][] ByCapacity()
    {
        var schedule = new Schedule(setting.Dataset, setting.Periods);
        var capacities = Groups.Select(group => Array.ConvertAll(group, Capacity));
        return [.. capacities.Select(group => Shares(group.All(double.IsFinite) ? group : new double[group.Length]))];

        double Capacity(Flow flow) =>
            (flow.Operation is { } only ? [only] : setting.Graph.Sources[flow.Point])
                .Select(source => setting.Network.Operations[source])
                .Sum(operation =>
                    operation.Yield
                    * operation
                        .Loads.Where(load => load.PerUnit > 0)
                        .Select(load => schedule.Capacity[load.Resource].Average() / load.PerUnit)
                        .Append(operation.MaxQuantity ?? double.PositiveInfinity)
                        .Min()
                );
    }

    public double[][] In(Plan plan)
    {
        var sales = plan.Sales.ToDictionary(
            sale => ((int?)sale.Market, sale.Point),
            sale => Total(setting, sale.Quantity)
        );
        return [.. Groups.Select(group => Array.ConvertAll(group, Planned))];

        double Planned(Flow flow) =>
            flow.Operation is { } operation
                ? setting.Network.Operations[operation].Yield * Total(setting, plan.Starts[operation])
                : sales.GetValueOrDefault((flow.Market, flow.Point));
    }

    /// <summary>The flows, with these quantities.</summary>
    public List<Flow> With(IEnumerable<double[]> quantities) =>
        [
            .. Groups
                .Zip(quantities)
                .SelectMany(group => group.First.Zip(group.Second, (flow, size) => flow with { Quantity = size })),
        ];

    public static double[] Shares(double[] group) =>
        group.Sum() is > 0 and var total
            ? Array.ConvertAll(group, part => part / total)
            : Array.ConvertAll(group, _ => 1.0 / group.Length);

    private static double Total(TargetContext setting, double[] byNode) =>
        setting.Uncertainty.Tree.Summarise(node => byNode[node]).Expected.Sum();
}
