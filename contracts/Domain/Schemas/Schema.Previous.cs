using static Planwright.Contracts.Schemas.Columns;

namespace Planwright.Contracts.Schemas;

// The tables of an earlier result. A backtest and a close each put their own plan in its place.
internal static partial class Schema
{
    public static TableSchema PreviousProduction { get; } =
        Table("previous_production", TableSide.Neither, dataset => dataset.Previous?.Starts ?? [])
            .With(RowPeriod, row => row.Period)
            .With(OperationName, row => row.Operation)
            .With(RowQuantity, row => row.Quantity)
            .Ignoring("*")
            .Build();

    public static TableSchema PreviousReserves { get; } =
        Table("previous_reserves", TableSide.Neither, dataset => dataset.Previous?.Reserves ?? [])
            .With(RowPeriod, row => row.Period)
            .With(Number("family").Required(), row => row.Family)
            .With(ResourceName, row => row.Resource)
            .With(RowQuantity, row => row.Quantity)
            .Ignoring("*")
            .Build();

    public static TableSchema PreviousFamilies { get; } =
        Table("previous_families", TableSide.Neither, dataset => dataset.Previous?.Families ?? [])
            .With(Number("family").Required(), row => row.Family)
            .With(ItemName, row => row.Item)
            .Ignoring("*")
            .Build();
}
