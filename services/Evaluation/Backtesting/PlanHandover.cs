using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Evaluation.Backtesting;

/// <summary>A plan as one review hands it to the next: by names, and without the period that has passed.</summary>
internal static class PlanHandover
{
    /// <param name="periods">How many to hand over, at most.</param>
    public static PreviousPlan Of(Network network, Period madeIn, ReferencePlan plan, int periods = int.MaxValue)
    {
        var starts =
            from operation in network.Operations.Index()
            from start in Ahead(plan.Starts[operation.Index])
            select new PreviousStart(start.Period, operation.Item.Name, start.Quantity);
        var reserves =
            from reserve in plan.Reserves
            from reserved in Ahead(reserve.Quantity)
            select new PreviousReserve(
                reserved.Period,
                reserve.Family + 1,
                network.Resources[reserve.Resource].Name,
                reserved.Quantity
            );
        var members =
            from family in plan.Families.Index()
            from item in family.Item.Items
            select new FamilyMember(family.Index + 1, network.Items[item].Name);
        return new PreviousPlan([.. starts], [.. reserves], [.. members]);

        IEnumerable<(Period Period, double Quantity)> Ahead(double[] quantities) =>
            quantities.Select((quantity, step) => (madeIn + step, quantity)).Skip(1).Take(periods);
    }

    /// <summary>
    /// The previous plan as it stood a period ago, over the periods that it shares with a new one; null if there is
    /// none.
    /// </summary>
    public static ReferencePlan? Recall(Dataset dataset, int horizon)
    {
        if (dataset.Previous is not { Starts.Count: > 0 } previous)
        {
            return null;
        }

        var network = dataset.Network;
        var madeIn = dataset.Settings.CurrentPeriod - 1;
        var length = Math.Clamp(previous.Starts.Max(start => start.Period) - madeIn, 0, horizon) + 1;
        var starts = previous.Starts.ToLookup(start => start.Operation, start => (start.Period, start.Quantity));
        var items = network.Items.Index().ToLookup(item => item.Item.Name, item => item.Index);
        var members = previous.Families.ToLookup(member => member.Family - 1, member => member.Item);
        var families = Grid.Row(
            previous.Families.Select(member => member.Family).DefaultIfEmpty().Max(),
            family => new Family([.. members[family].SelectMany(item => items[item])])
        );
        var reserves =
            from reserve in previous.Reserves.GroupBy(
                row => (Family: row.Family - 1, row.Resource),
                row => (row.Period, row.Quantity)
            )
            join resource in network.Resources.Index() on reserve.Key.Resource equals resource.Item.Name
            where families.ElementAtOrDefault(reserve.Key.Family)?.OperationsIn(network).Count > 0
            select new Reserve(reserve.Key.Family, resource.Index, ByPeriod(reserve));
        return new ReferencePlan(
            [.. network.Operations.Select(operation => ByPeriod(starts[operation.Name]))],
            families,
            [.. reserves]
        );

        double[] ByPeriod(IEnumerable<(Period Period, double Quantity)> rows) =>
            Grid.Row(length, step => rows.Where(row => row.Period == madeIn + step).Sum(row => row.Quantity));
    }
}
