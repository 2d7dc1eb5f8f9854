using Planwright.Contracts.Supply;
using static Planwright.Contracts.Schemas.Columns;

namespace Planwright.Contracts.Schemas;

// The master data, from which the network is built.
internal static partial class Schema
{
    public static TableSchema Items { get; } =
        Table("items", TableSide.Neither, dataset => dataset.Network.Items)
            .Called("item, products, skus, articles, materials, item master, material master")
            .With(ItemName, item => item.Name)
            .With(UnitPrice("price").Or(0).Called("unit price, sales price, selling price"), item => item.Price)
            .With(UnitPrice("shortage_cost").Or(0).Called("stockout cost, lost sale cost"), item => item.ShortageCost)
            .With(Name("replaces").Called("predecessor, supersedes"), (network, item) =>
                item.Replaces is { } replaced ? network.Items[replaced].Name : null
            )
            .Build();

    public static TableSchema Sites { get; } =
        Table("sites", TableSide.Supply, dataset => dataset.Network.Sites)
            .Called("site, locations, plants, warehouses")
            .With(SiteName.Required(), site => site.Name)
            .With(Number("storage_capacity").Called("capacity"), site => site.StorageCapacity)
            .Build();

    public static TableSchema Stock { get; } =
        Table("stock", TableSide.Supply, dataset => dataset.Network.Points)
            .Called("stocks, inventory, stock on hand, on hand")
            .With(ItemName, (network, point) => network.Items[point.Item].Name)
            .With(SiteName, point => point.Site)
            .With(
                Quantity("on_hand")
                    .Or(0)
                    .Called(
                        "stock on hand, on hand qty, qty on hand, quantity on hand, opening stock, stock, inventory, "
                            + "quantity, qty"
                    ),
                point => point.OnHand
            )
            .With(UnitPrice("holding_cost").Or(0).Called("carrying cost, storage cost"), point => point.HoldingCost)
            .With(UnitPrice("overflow_cost"), point => point.OverflowCost)
            .With(Quantity("max_stock").Called("maximum stock"), point => point.MaxStock)
            .With(Quantity("safety_stock"), point => point.SafetyStock)
            .With(UnitPrice("below_target_cost"), point => point.BelowTargetCost)
            .With(UnitPrice("above_target_cost").Or(0), point => point.AboveTargetCost)
            .With(Share("service_level").Or(StockPoint.DefaultServiceLevel), point => point.ServiceLevel)
            .With(Duration("max_service_time").Or(0), point => point.MaxServiceTime)
            .Build();

    public static TableSchema Operations { get; } =
        Table("operations", TableSide.Supply, dataset => dataset.Network.Operations)
            .Called("operation, processes")
            .With(OperationName, row => row.Name)
            .WithPoint(row => row.Output)
            .With(Duration("lead_time").Or(0), row => row.LeadTime)
            .With(UnitPrice("unit_cost").Or(0).Called("cost per unit, variable cost, cost"), row => row.UnitCost)
            .With(Money("setup_cost").Or(0).Called("changeover cost, order cost"), row => row.SetupCost)
            .With(Quantity("min_quantity").Or(0).Called("min qty, minimum quantity"), row => row.MinQuantity)
            .With(Quantity("max_quantity").Called("max qty, maximum quantity"), row => row.MaxQuantity)
            .With(YesOrNo("to_order"), row => row.ToOrder)
            .Build();

    public static TableSchema Bom { get; } =
        Table("bom", TableSide.Supply, dataset =>
                dataset.Network.Operations.SelectMany(each => each.Inputs, (each, input) => (each.Name, Input: input))
            )
            .Called("boms, bill of materials, bills of materials, bill of material, recipes")
            .With(OperationName, row => row.Name)
            .WithPoint(row => row.Input.Point, ItemName.Called("component, ingredient, input"))
            .With(Quantity("quantity").Or(1).Called("qty per, quantity per, usage, qty, units, volume"), row =>
                row.Input.Quantity
            )
            .Build();

    public static TableSchema Resources { get; } =
        Table("resources", TableSide.Supply, dataset => dataset.Network.Resources)
            .Called("resource, machines, lines, work centers, work centres, capacities")
            .With(ResourceName, resource => resource.Name)
            .With(Capacity("capacity").Required().Or(0), resource => resource.Capacity)
            .With(Capacity("overtime_capacity").Or(0), resource => resource.OvertimeCapacity)
            .With(Money("overtime_cost").Or(0), resource => resource.OvertimeCost)
            .Build();

    public static TableSchema Loads { get; } =
        Table("loads", TableSide.Supply, dataset =>
                dataset.Network.Operations.SelectMany(each => each.Loads, (each, load) => (each.Name, Load: load))
            )
            .Called("load, routing, routings")
            .With(OperationName, row => row.Name)
            .WithResource(row => row.Load.Resource)
            .With(Capacity("per_unit").Or(1), row => row.Load.PerUnit)
            .With(Capacity("setup_time").Or(0).Called("changeover time"), row => row.Load.SetupTime)
            .Build();
}
