using System.Text.Json.Serialization;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Supply;

/// <summary>
/// Stock points joined by operations, limited by resources, facing markets. Its parts refer to each other by position.
/// </summary>
internal sealed record Network(
    [property: JsonPropertyName("items")] IReadOnlyList<Item> Items,
    [property: JsonPropertyName("sites")] IReadOnlyList<Site> Sites,
    [property: JsonPropertyName("points")] IReadOnlyList<StockPoint> Points,
    [property: JsonPropertyName("operations")] IReadOnlyList<Operation> Operations,
    [property: JsonPropertyName("resources")] IReadOnlyList<Resource> Resources,
    [property: JsonPropertyName("markets")] IReadOnlyList<Market> Markets
)
{
    public string NameOf(StockPoint point) => Located(point.Item, point.Site);

    public string NameOf(Market market) => Located(market.Item, market.Site);

    /// <summary>What a lost sale costs in all: the price forgone, and the shortage cost on top.</summary>
    public double ValueOfSale(int item) => Items[item].Price + Items[item].ShortageCost;

    /// <summary>The stock points that share a site's storage.</summary>
    public int[] PointsAt(Site site) =>
        [.. Enumerable.Range(0, Points.Count).Where(point => Points[point].Site == site.Name)];

    /// <summary>The operations that bring in materials: they have no inputs, and their item has no demand.</summary>
    public HashSet<int> MaterialOperations()
    {
        var sold = Markets.Select(market => market.Item).ToHashSet();
        return [.. Enumerable.Range(0, Operations.Count).Where(index => BringsMaterial(Operations[index]))];

        bool BringsMaterial(Operation operation) =>
            operation.Inputs.Count == 0 && !sold.Contains(Points[operation.Output].Item);
    }

    /// <summary>The markets that only these points serve.</summary>
    public IEnumerable<int> MarketsWithin(IReadOnlyList<int> points) =>
        Enumerable
            .Range(0, Markets.Count)
            .Where(market =>
                Markets[market].Item == Points[points[0]].Item && Markets[market].Points.All(points.Contains)
            );

    /// <summary>Whether positions of items, stock points, operations and resources mean the same in both.</summary>
    public bool HasShapeOf(Network other) =>
        Items.Select(item => item.Name).SequenceEqual(other.Items.Select(item => item.Name))
        && Points
            .Select(point => (point.Item, point.Site))
            .SequenceEqual(other.Points.Select(point => (point.Item, point.Site)))
        && Operations
            .Select(each => (each.Name, each.Output))
            .SequenceEqual(other.Operations.Select(each => (each.Name, each.Output)))
        && Resources.Select(resource => resource.Name).SequenceEqual(other.Resources.Select(resource => resource.Name));

    public Network WithStock(IEnumerable<double> onHand) =>
        this with
        {
            Points = [.. Points.Zip(onHand, (point, stock) => point with { OnHand = stock })],
        };

    /// <summary>
    /// As <see cref="NameOf(StockPoint)"/>, but without quotes: for a table or chart, and not a sentence.
    /// </summary>
    public string LabelOf(StockPoint point) => Label(point.Item, point.Site);

    public string LabelOf(Market market) => Label(market.Item, market.Site);

    private string Label(int item, string? site) => site is null ? Items[item].Name : $"{Items[item].Name} at {site}";

    private string Located(int item, string? site) =>
        site is null ? Items[item].Name.Quoted() : $"{Items[item].Name.Quoted()} at {site.Quoted()}";
}

internal sealed record Item(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("price")] double Price,
    [property: JsonPropertyName("shortage_cost")] double ShortageCost
);

/// <param name="StorageCapacity">Units that fit inside, over all items; null for no limit.</param>
internal sealed record Site(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("storage_capacity")] double? StorageCapacity
);

/// <summary>An item at a site.</summary>
internal sealed record StockPoint(
    [property: JsonPropertyName("item")] int Item,
    [property: JsonPropertyName("site")] string? Site
)
{
    public const double DefaultServiceLevel = 0.95;

    [JsonPropertyName("on_hand")]
    public double OnHand { get; init; }

    [JsonPropertyName("holding_cost")]
    public double HoldingCost { get; init; }

    /// <summary>Replaces <see cref="HoldingCost"/> for units stored outside; null if none can be.</summary>
    [JsonPropertyName("overflow_cost")]
    public double? OverflowCost { get; init; }

    [JsonPropertyName("max_stock")]
    public double? MaxStock { get; init; }

    [JsonPropertyName("safety_stock")]
    public double? SafetyStock { get; init; }

    [JsonPropertyName("below_target_cost")]
    public double? BelowTargetCost { get; init; }

    [JsonPropertyName("above_target_cost")]
    public double AboveTargetCost { get; init; }

    [JsonPropertyName("service_level")]
    public double ServiceLevel { get; init; } = DefaultServiceLevel;

    [JsonPropertyName("max_service_time")]
    public double MaxServiceTime { get; init; }

    public double CostOfHolding(double stock, double outside) =>
        HoldingCost * (stock - outside) + (OverflowCost ?? 0) * outside;
}

/// <summary>A way to get an item into the stock point <paramref name="Output"/>: make, buy or ship.</summary>
internal sealed record Operation(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("output")] int Output
)
{
    [JsonPropertyName("lead_time")]
    public double LeadTime { get; init; }

    [JsonPropertyName("unit_cost")]
    public double UnitCost { get; init; }

    [JsonPropertyName("setup_cost")]
    public double SetupCost { get; init; }

    [JsonPropertyName("min_quantity")]
    public double MinQuantity { get; init; }

    [JsonPropertyName("max_quantity")]
    public double? MaxQuantity { get; init; }

    /// <summary>Runs after the period's demand is seen.</summary>
    [JsonPropertyName("to_order")]
    public bool ToOrder { get; init; }

    [JsonPropertyName("inputs")]
    public IReadOnlyList<Input> Inputs { get; init; } = [];

    [JsonPropertyName("loads")]
    public IReadOnlyList<Load> Loads { get; init; } = [];

    /// <summary>Whole periods from start to arrival.</summary>
    [JsonIgnore]
    public int LeadPeriods => (int)Math.Ceiling(LeadTime);

    [JsonIgnore]
    public bool HasSetup => SetupCost > 0 || Loads.Any(load => load.SetupTime > 0);
}

/// <summary>What one unit of an operation consumes, in the period that it starts.</summary>
internal sealed record Input(
    [property: JsonPropertyName("point")] int Point,
    [property: JsonPropertyName("quantity")] double Quantity
);

/// <summary>Capacity that an operation uses, in the period that it starts.</summary>
internal sealed record Load(
    [property: JsonPropertyName("resource")] int Resource,
    [property: JsonPropertyName("per_unit")] double PerUnit,
    [property: JsonPropertyName("setup_time")] double SetupTime
);

internal sealed record Resource(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("capacity")] double Capacity,
    [property: JsonPropertyName("overtime_capacity")] double OvertimeCapacity,
    [property: JsonPropertyName("overtime_cost")] double OvertimeCost
);

/// <summary>
/// The customers of an item, at one site or (with no site) anywhere, and the stock points that may serve them.
/// </summary>
internal sealed record Market(
    [property: JsonPropertyName("item")] int Item,
    [property: JsonPropertyName("site")] string? Site,
    [property: JsonPropertyName("points")] IReadOnlyList<int> Points
);
