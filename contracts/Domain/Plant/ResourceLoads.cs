using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Contracts.Tolerances;

namespace Planwright.Contracts.Plant;

/// <summary>The capacity that one period's starts, setups and reserves take, by resource.</summary>
internal sealed class ResourceLoads
{
    private readonly PlantRules rules;
    private readonly int period;

    public ResourceLoads(PlantRules rules, Period now, Decisions decisions)
    {
        this.rules = rules;
        period = now - rules.Schedule.Start;
        Total = decisions.UnusedReserves?.ToArray() ?? new double[rules.Network.Resources.Count];
        foreach (
            var (index, operation) in rules.Network.Operations.Index().Where(each => decisions.IsSetUp(each.Index))
        )
        {
            foreach (var load in operation.Loads)
            {
                var ownSetup = load.SetupGroup is null ? load.SetupTime : 0;
                Total[load.Resource] += load.PerUnit * decisions.Starts[index] + ownSetup;
            }
        }

        foreach (var group in rules.SetupGroups.Where(group => group.Operations.Any(decisions.IsSetUp)))
        {
            Total[group.Resource] += group.SetupTime;
        }

        Overtime = Grid.Row(Total.Length, resource =>
            Excess(Total[resource], rules.Schedule.Capacity[resource][period])
        );
    }

    public double[] Total { get; }

    public double[] Overtime { get; }

    public IEnumerable<string> Breaches() =>
        from resource in rules.Network.Resources.Index()
        where Exceeds(Total[resource.Index], rules.Schedule.MostLoad(resource.Index, period))
        select $"the load of {Total[resource.Index].Readable()} on {resource.Item.Name.Quoted()} is above its capacity";
}
