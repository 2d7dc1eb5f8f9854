using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Backtesting;

/// <summary>
/// How much a plan differs from the one a period before, over the periods that they share, as a share of the larger of
/// the two (Forel and Grunow, equations 8 and 9). A move between the lines of a product, or the products of a family,
/// is no change.
/// </summary>
internal sealed class Nervousness(Network network)
{
    private readonly HashSet<int> materials = network.MaterialOperations();

    public double OfProduction(ReferencePlan before, ReferencePlan now)
    {
        // Families are keyed below 0, to keep them apart from items.
        var familyOf = now
            .Families.SelectMany((family, index) => family.Items.Select(item => (item, index)))
            .ToDictionary(member => member.item, member => ~member.index);
        return Between(Volumes(before), Volumes(now));

        IEnumerable<(int, double[])> Volumes(ReferencePlan plan) =>
            ByItem(plan, ofMaterials: false)
                .Select(volume => (familyOf.GetValueOrDefault(volume.Item, volume.Item), volume.Starts))
                .Concat(plan.Reserves.Select(reserve => (~reserve.Family, InUnits(plan, reserve))));
    }

    public double OfMaterials(ReferencePlan before, ReferencePlan now) =>
        Between(ByItem(before, ofMaterials: true), ByItem(now, ofMaterials: true));

    private static double Between(
        IEnumerable<(int Key, double[] Starts)> before,
        IEnumerable<(int Key, double[] Starts)> now
    )
    {
        var earlier = before.ToLookup(volume => volume.Key, volume => volume.Starts);
        var later = now.ToLookup(volume => volume.Key, volume => volume.Starts);
        var shared = (earlier.FirstOrDefault()?.First().Length ?? 0) - 1;
        var cells = (
            from key in earlier.Union(later).Select(volumes => volumes.Key).Distinct()
            from period in Enumerable.Range(0, Math.Max(0, shared))
            select (Was: earlier[key].Sum(starts => starts[period + 1]), Is: later[key].Sum(starts => starts[period]))
        ).ToList();
        var size = Math.Max(cells.Sum(cell => cell.Was), cells.Sum(cell => cell.Is));
        return size > 1e-9 ? cells.Sum(cell => Math.Abs(cell.Is - cell.Was)) / size : 0;
    }

    private IEnumerable<(int Item, double[] Starts)> ByItem(ReferencePlan plan, bool ofMaterials) =>
        from operation in network.Operations.Index()
        where materials.Contains(operation.Index) == ofMaterials
        select (network.Points[operation.Item.Output].Item, plan.Starts[operation.Index]);

    /// <summary>Reserved capacity counts as the units that the family's average operation would make with it.</summary>
    private double[] InUnits(ReferencePlan plan, Reserve reserve)
    {
        var loadPerUnit = plan.Families[reserve.Family]
            .OperationsIn(network)
            .Average(operation => network.Operations[operation].Loads.Sum(load => load.PerUnit));
        return Array.ConvertAll(reserve.Quantity, capacity => capacity / loadPerUnit);
    }
}
