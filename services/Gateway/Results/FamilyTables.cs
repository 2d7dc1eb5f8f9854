namespace Planwright.Gateway.Results;

internal static class FamilyTables
{
    public static IEnumerable<Table> Of(RunResult result)
    {
        if (result.Families is { } set)
        {
            yield return new("families", ["family", "item"], set.Families.SelectMany((family, index) => family.Items.Select(item => new Cell[] { index + 1, result.ItemName(item) })));
        }

        if (result.Plan?.Reserved is { } reserved)
        {
            yield return new(
                "reserves",
                ["period", "family", "resource", "quantity"],
                from time in result.Periods
                from reserve in reserved.Reserves
                select new Cell[] { time.Period, reserve.Family + 1, result.Network.Resources[reserve.Resource].Name, reserve.Quantity[time.Index] });
        }
    }
}
