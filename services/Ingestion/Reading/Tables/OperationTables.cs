using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Reads operations with their bills and loads, and the resources that they load.</summary>
internal sealed class OperationTables
{
    private const double LongestLeadTime = 100_000;

    private readonly TableSet tables;
    private readonly NameIndex names;

    // By position in the name book: null for an operation whose row has a fault.
    private readonly List<int?> usable = [];
    private readonly Dictionary<(int Operation, int Point), CellLocation> billRows = [];

    public OperationTables(TableSet tables, StockPoints points)
    {
        this.tables = tables;
        names = new NameIndex(tables, "operation", Schema.Operations);
        ResourceNames = new NameIndex(tables, "resource", Schema.Resources);
        ReadOperations(points);
        ReadResources();
        ReadLoads();
    }

    /// <summary>The names of a stored network, for a batch.</summary>
    public OperationTables(TableSet tables, Network network)
    {
        this.tables = tables;
        names = new NameIndex(
            tables,
            "operation",
            Schema.Operations,
            network.Operations.Select(operation => operation.Name)
        );
        ResourceNames = new NameIndex(
            tables,
            "resource",
            Schema.Resources,
            network.Resources.Select(resource => resource.Name)
        );
        usable.AddRange(network.Operations.Select((_, index) => (int?)index));
    }

    public List<Operation> All { get; } = [];

    public List<Resource> Resources { get; } = [];

    public NameIndex ResourceNames { get; }

    public int? Find(Row row) => names.Find(row) is { } name ? usable[name] : null;

    public CellLocation BillRow(int operation, int point) => billRows[(operation, point)];

    /// <summary>Comes after receipts have been read, since an input may have no other source.</summary>
    public void ReadBills(StockPoints points)
    {
        var unique = new UniqueRows<(int, int)>("operation, item and site");
        foreach (var row in tables.Rows(Schema.Bom))
        {
            var found = Find(row);
            var origin = points.Origin(row, found is null ? null : points.All[All[found.Value].Output].Site);
            var quantity = row.AmountOrDefault("quantity");
            if (
                found is { } operation
                && origin is { } point
                && unique.Admit((operation, point), row, "item")
                && quantity > 0
            )
            {
                All[operation] = All[operation] with
                {
                    Inputs = [.. All[operation].Inputs, new Input(point, quantity)],
                };
                billRows[(operation, point)] = row.Place;
            }
        }
    }

    private void ReadOperations(StockPoints points)
    {
        foreach (var row in tables.Rows(Schema.Operations))
        {
            var name = names.Define(row);
            var output = points.Destination(row);
            var operation = new Operation(name ?? "", output ?? 0)
            {
                LeadTime = row.AmountOrDefault("lead_time"),
                UnitCost = row.AmountOrDefault("unit_cost"),
                SetupCost = row.AmountOrDefault("setup_cost"),
                MinQuantity = row.AmountOrDefault("min_quantity"),
                MaxQuantity = row.Amount("max_quantity"),
                ToOrder = row.YesOrNo("to_order") ?? false,
            };
            if (operation.MinQuantity > operation.MaxQuantity)
            {
                row.Fault(
                    "min_quantity",
                    $"{operation.MinQuantity} is above the max_quantity of {operation.MaxQuantity}.",
                    "Correct one of them."
                );
            }

            if (operation.LeadTime > LongestLeadTime)
            {
                row.Fault(
                    "lead_time",
                    $"{operation.LeadTime} is more than {LongestLeadTime:N0} periods.",
                    "Give it in the dataset's periods."
                );
            }

            if (name is not null)
            {
                usable.Add(output is null ? null : All.Count);
                All.AddRange(output is null ? [] : [operation]);
            }
        }
    }

    private void ReadResources()
    {
        foreach (var row in tables.Rows(Schema.Resources))
        {
            var name = ResourceNames.Define(row);
            var resource = new Resource(
                name ?? "",
                row.AmountOrDefault("capacity"),
                row.AmountOrDefault("overtime_capacity"),
                row.AmountOrDefault("overtime_cost")
            );
            if (name is not null)
            {
                Resources.Add(resource);
            }
        }
    }

    private void ReadLoads()
    {
        var unique = new UniqueRows<(int, int)>("operation and resource");
        foreach (var row in tables.Rows(Schema.Loads))
        {
            var found = Find(row);
            var loaded = ResourceNames.Find(row);
            var perUnit = row.AmountOrDefault("per_unit");
            var setupTime = row.AmountOrDefault("setup_time");
            if (
                found is { } operation
                && loaded is { } resource
                && unique.Admit((operation, resource), row, "resource")
            )
            {
                All[operation] = All[operation] with
                {
                    Loads = [.. All[operation].Loads, new Load(resource, perUnit, setupTime)],
                };
            }
        }
    }
}
