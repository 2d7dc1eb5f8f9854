namespace Planwright.Gateway.Results;

internal static class FamilyTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result.Families is { } set)
        {
            yield return new(
                "families",
                ["family", "item"],
                from family in set.Families.Index()
                from item in family.Item.Items
                select new Cell[] { family.Index + 1, result.ItemName(item) }
            );
        }

        if (result.Plan?.Reserved is { } reserved)
        {
            yield return new(
                "reserves",
                ["period", "family", "resource", "quantity"],
                from time in result.Periods
                from reserve in reserved.Reserves
                let resource = result.Network.Resources[reserve.Resource]
                select new Cell[] { time.Period, reserve.Family + 1, resource.Name, reserve.Quantity[time.Index] }
            );
        }
    }
}
