namespace Planwright.Gateway.Results;

internal static class FamilyTables
{
    public static IEnumerable<ResultTable> Of(RunResult result)
    {
        if (result.Families is { } set)
        {
            var members =
                from family in set.Families.Index()
                from item in family.Item.Items
                select (Family: family.Index, Item: item);
            yield return ResultTable
                .Of("families", members)
                .Label("family", row => row.Family + 1)
                .Label("item", row => result.ItemName(row.Item))
                .Describing(result.Network, row => row.Item)
                .Build();
        }

        if (result.Plan?.Reserved is { } reserved)
        {
            yield return ResultTable
                .Of("reserves", result.ByPeriod(reserved.Reserves.Index()))
                .Label("period", row => row.Period)
                .Label("family", row => row.Subject.Family + 1)
                .Label("resource", row => result.Network.Resources[row.Subject.Resource].Name)
                .Number("quantity", row => row.Of(row.Subject.Quantity))
                .Build();
        }
    }
}
