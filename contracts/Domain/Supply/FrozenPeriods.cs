using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Supply;

/// <summary>
/// What stands of the previous plan, by period of the new horizon. A firm start or a released order overrides it, and
/// to-order work is never frozen.
/// </summary>
internal sealed class FrozenPeriods
{
    private readonly Dictionary<(int Family, int Resource, int Period), double> reserves = [];
    private readonly HashSet<int> productionPeriods = [];
    private readonly List<string> misfits = [];

    /// <exception cref="PlanwrightException">There is no previous plan, or it names what no longer exists.</exception>
    public FrozenPeriods(Dataset dataset, RunOptions options, Schedule schedule, int periods)
    {
        Starts = Grid.Of<double?>(dataset.Network.Operations.Count, periods);
        if (options.LongestFreeze == 0)
        {
            return;
        }

        var previous = dataset.Previous
            ?? throw PlanwrightException.BadInput(
                "There is no plan to freeze. Give --previous, with the folder of an earlier result."
            );
        FreezeStarts(dataset, previous, options, schedule, Math.Min(periods, options.LongestFreeze));
        FreezeReserves(dataset, previous);
        if (misfits.Count > 0)
        {
            throw PlanwrightException.BadInput(
                "The frozen plan no longer fits the dataset. Mend it, or freeze fewer periods.",
                misfits
            );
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

    private void FreezeStarts(
        Dataset dataset,
        PreviousPlan previous,
        RunOptions options,
        Schedule schedule,
        int periods
    )
    {
        if (previous.Starts.Count == 0)
        {
            return;
        }

        var now = dataset.Settings.CurrentPeriod;
        var planned = previous.Starts.ToLookup(start => start.Period - now);
        var materials = dataset.Network.MaterialOperations();
        var released = dataset
            .Book()
            .Released.Where(order => order.IsPlaced)
            .SelectMany(order => new[] { order.Period, order.MovedFrom }, (order, period) => (order.Operation, period))
            .ToHashSet();
        for (var period = 0; period < periods; period++)
        {
            var quantities = planned[period].ToDictionary(start => start.Operation, start => start.Quantity);
            if (quantities.Count == 0)
            {
                Uncovered.Add(now + period);
                continue;
            }

            if (period < options.FreezeProduction)
            {
                productionPeriods.Add(period);
            }

            foreach (var (index, operation) in dataset.Network.Operations.Index())
            {
                var stands = period < (materials.Contains(index) ? options.FreezeMaterials : options.FreezeProduction);
                stands &= !released.Contains((operation.Name, now + period));
                quantities.Remove(operation.Name, out var quantity);
                Starts[index][period] =
                    stands && !operation.ToOrder && schedule.Firm[index][period] is null
                        ? Math.Max(quantity, schedule.Ordered[index][period])
                        : null;
            }

            foreach (var (name, quantity) in quantities.Where(start => start.Value > 0))
            {
                misfits.Add(
                    $"operation {name.Quoted()} starts {quantity.Readable()} in {now + period}, but no longer exists"
                );
            }
        }
    }

    private void FreezeReserves(Dataset dataset, PreviousPlan previous)
    {
        var now = dataset.Settings.CurrentPeriod;
        var resources = dataset
            .Network.Resources.Index()
            .ToDictionary(resource => resource.Item.Name, resource => resource.Index);
        var frozen = previous.Reserves.Where(reserve =>
            reserve.Quantity > 0 && productionPeriods.Contains(reserve.Period - now)
        );
        foreach (var reserve in frozen)
        {
            if (resources.TryGetValue(reserve.Resource, out var resource))
            {
                reserves[(reserve.Family - 1, resource, reserve.Period - now)] = reserve.Quantity;
            }
            else
            {
                misfits.Add(
                    $"resource {reserve.Resource.Quoted()} is reserved in {reserve.Period}, but no longer exists"
                );
            }
        }
    }
}
