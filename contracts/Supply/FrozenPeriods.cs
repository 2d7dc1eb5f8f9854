using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Supply;

/// <summary>What stands of the previous plan, by period of the new horizon. A firm start overrides it, and to-order work is never frozen.</summary>
internal sealed class FrozenPeriods
{
    private readonly Dictionary<(int Family, int Resource, int Period), double> reserves = [];
    private readonly HashSet<int> productionPeriods = [];

    /// <exception cref="RunFailedException">There is no previous plan, or it names what no longer exists.</exception>
    public FrozenPeriods(Dataset dataset, RunOptions options, Schedule schedule, int periods)
    {
        var (network, now) = (dataset.Network, dataset.Settings.CurrentPeriod);
        Starts = Grid.Of<double?>(network.Operations.Count, periods);
        if (options.LongestFreeze == 0)
        {
            return;
        }

        var previous = dataset.Previous
            ?? throw RunFailedException.BadInput("There is no plan to freeze. Give --previous, with the folder of an earlier result.");
        var planned = previous.Starts.ToLookup(start => start.Period - now);
        var (materials, misfits) = (network.MaterialOperations(), new List<string>());
        foreach (var period in Enumerable.Range(0, Math.Min(periods, options.LongestFreeze)))
        {
            var quantities = planned[period].ToDictionary(start => start.Operation, start => start.Quantity);
            if (quantities.Count == 0)
            {
                Uncovered.AddRange(previous.Starts.Count > 0 ? [now + period] : []);
                continue;
            }

            productionPeriods.UnionWith(period < options.FreezeProduction ? [period] : []);
            foreach (var (index, operation) in network.Operations.Index())
            {
                var stands = period < (materials.Contains(index) ? options.FreezeMaterials : options.FreezeProduction);
                quantities.Remove(operation.Name, out var quantity);
                Starts[index][period] = stands && !operation.ToOrder && schedule.Firm[index][period] is null ? quantity : null;
            }

            misfits.AddRange(quantities.Where(start => start.Value > 0)
                .Select(start => $"operation {start.Key.Quoted()} starts {start.Value.Readable()} in {now + period}, but no longer exists"));
        }

        var resources = network.Resources.Index().ToDictionary(resource => resource.Item.Name, resource => resource.Index);
        foreach (var reserve in previous.Reserves.Where(reserve => reserve.Quantity > 0 && productionPeriods.Contains(reserve.Period - now)))
        {
            if (resources.TryGetValue(reserve.Resource, out var resource))
            {
                reserves[(reserve.Family - 1, resource, reserve.Period - now)] = reserve.Quantity;
            }
            else
            {
                misfits.Add($"resource {reserve.Resource.Quoted()} is reserved in {reserve.Period}, but no longer exists");
            }
        }

        if (misfits.Count > 0)
        {
            throw RunFailedException.BadInput("The frozen plan no longer fits the dataset. Mend it, or freeze fewer periods.", misfits);
        }
    }

    /// <summary>The firm part of each start, by operation and period; null where it is free.</summary>
    public double?[][] Starts { get; }

    /// <summary>Periods that should be frozen, but that the previous plan did not reach.</summary>
    public List<Period> Uncovered { get; } = [];

    public bool HasReserves => reserves.Count > 0;

    /// <summary>Null if production is not frozen in that period.</summary>
    public double? Reserve(int family, int resource, int period) =>
        productionPeriods.Contains(period) ? reserves.GetValueOrDefault((family, resource, period)) : null;
}
