namespace Planwright.Contracts.Schemas;

/// <summary>The columns that many tables share, and a short way to declare one of each kind.</summary>
internal static class Columns
{
    public static Column ItemName { get; } =
        Name("item")
            .Required()
            .Called(
                "sku, sku code, sku id, item code, item id, item no, item number, product code, product id, "
                    + "product no, product number, part number, part no, material number, material code, "
                    + "article number, article no, stock code, product, material, article, part, item name, "
                    + "product name, code"
            );

    public static Column SiteName { get; } =
        Name("site").Called("location, plant, warehouse, depot, dc, site code, site name, location code");

    public static Column OperationName { get; } = Name("operation").Required().Called("process");

    public static Column ResourceName { get; } =
        Name("resource").Required().Called("machine, line, work center, work centre");

    public static Column ScenarioName { get; } = Name("scenario").Required();

    public static Column RowPeriod { get; } =
        Date("period")
            .Required()
            .Called(
                "date, order date, sales date, invoice date, ship date, delivery date, due date, posting date, "
                    + "timestamp, day, week, month, year month, year week, week starting, week ending, "
                    + "week start, week beginning, week commencing, week of, week end, quarter, fiscal period"
            );

    public static Column MadeIn { get; } =
        Date("made_in").Called("made on, edition, forecast date, as of, snapshot date");

    public static Column RowQuantity { get; } = Quantity("quantity").Required().Called("qty, units, volume");

    public static Column Name(string name) => new(name, ColumnKind.Name);

    public static Column Label(string name) => new(name, ColumnKind.Text);

    public static Column Date(string name) => new(name, ColumnKind.Period);

    public static Column YesOrNo(string name) => new(name, ColumnKind.YesOrNo);

    public static Column Number(string name) => new(name, ColumnKind.Number);

    public static Column Share(string name) => new(name, ColumnKind.Share);

    public static Column Quantity(string name) => new(name, ColumnKind.Quantity);

    public static Column Money(string name) => new(name, ColumnKind.Money);

    public static Column UnitPrice(string name) => new(name, ColumnKind.UnitPrice);

    public static Column Duration(string name) => new(name, ColumnKind.Duration);

    public static Column Capacity(string name) => new(name, ColumnKind.Capacity);
}
