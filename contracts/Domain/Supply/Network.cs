using System.Text.Json.Serialization;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Supply;

/// <summary>Stock points joined by operations, limited by resources, facing markets. Its parts refer to each other by position.</summary>
internal sealed record Network(
    IReadOnlyList<Item> Items,
    IReadOnlyList<Site> Sites,
    IReadOnlyList<StockPoint> Points,
    IReadOnlyList<Operation> Operations,
    IReadOnlyList<Resource> Resources,
    IReadOnlyList<Market> Markets)
{
    public string NameOf(StockPoint point) => Located(point.Item, point.Site);

    public string NameOf(Market market) => Located(market.Item, market.Site);

    /// <summary>What a lost sale costs in all: the price forgone, and the shortage cost on top.</summary>
    public double ValueOfSale(int item) => Items[item].Price + Items[item].ShortageCost;

    /// <summary>The stock points that share a site's storage.</summary>
    public int[] PointsAt(Site site) => [.. Enumerable.Range(0, Points.Count).Where(point => Points[point].Site == site.Name)];

    /// <summary>The operations that bring in materials: they have no inputs, and their item has no demand.</summary>
    public HashSet<int> MaterialOperations()
    {
        var sold = Markets.Select(market => market.Item).ToHashSet();
        return [.. Enumerable.Range(0, Operations.Count).Where(index => BringsMaterial(Operations[index]))];

        bool BringsMaterial(Operation operation) => operation.Inputs.Count == 0 && !sold.Contains(Points[operation.Output].Item);
    }

    /// <summary>The markets that only these points serve.</summary>
    public IEnumerable<int> MarketsWithin(IReadOnlyList<int> points) => Enumerable.Range(0, Markets.Count)
        .Where(market => Markets[market].Item == Points[points[0]].Item && Markets[market].Points.All(points.Contains));

    /// <summary>Whether positions of items, stock points, operations and resources mean the same in both.</summary>
    public bool HasShapeOf(Network other) =>
        Items.Select(item => item.Name).SequenceEqual(other.Items.Select(item => item.Name))
        && Points.Select(point => (point.Item, point.Site)).SequenceEqual(other.Points.Select(point => (point.Item, point.Site)))
        && Operations.Select(each => (each.Name, each.Output)).SequenceEqual(other.Operations.Select(each => (each.Name, each.Output)))
        && Resources.Select(resource => resource.Name).SequenceEqual(other.Resources.Select(resource => resource.Name));

    public Network WithStock(IEnumerable<double> onHand) =>
        this with { Points = [.. Points.Zip(onHand, (point, stock) => point with { OnHand = stock })] };

    /// <summary>As <see cref="NameOf(StockPoint)"/>, but without quotes: for a table or chart, and not a sentence.</summary>
    public string LabelOf(StockPoint point) => Label(point.Item, point.Site);

    public string LabelOf(Market market) => Label(market.Item, market.Site);

    private string Label(int item, string? site) => site is null ? Items[item].Name : $"{Items[item].Name} at {site}";

    private string Located(int item, string? site) =>
        site is null ? Items[item].Name.Quoted() : $"{Items[item].Name.Quoted()} at {site.Quoted()}";
}

internal sealed record Item(string Name, double Price, double ShortageCost);

/// <param name="StorageCapacity">Units that fit inside, over all items; null for no limit.</param>
internal sealed record Site(string Name, double? StorageCapacity);

/// <summary>An item at a site.</summary>
internal sealed record StockPoint(int Item, string? Site)
{
    public const double DefaultServiceLevel = 0.95;

    public double OnHand { get; init; }

    public double HoldingCost { get; init; }

    /// <summary>Replaces <see cref="HoldingCost"/> for units stored outside; null if none can be.</summary>
    public double? OverflowCost { get; init; }

    public double? MaxStock { get; init; }

    public double? SafetyStock { get; init; }

    public double? BelowTargetCost { get; init; }

    public double AboveTargetCost { get; init; }

    public double ServiceLevel { get; init; } = DefaultServiceLevel;

    public double MaxServiceTime { get; init; }

    public double CostOfHolding(double stock, double outside) => HoldingCost * (stock - outside) + (OverflowCost ?? 0) * outside;
}

/// <summary>A way to get an item into the stock point <paramref name="Output"/>: make, buy or ship.</summary>
internal sealed record Operation(string Name, int Output)
{
    public double LeadTime { get; init; }

    public double UnitCost { get; init; }

    public double SetupCost { get; init; }

    public double MinQuantity { get; init; }

    public double? MaxQuantity { get; init; }

    /// <summary>Runs after the period's demand is seen.</summary>
    public bool ToOrder { get; init; }

    public IReadOnlyList<Input> Inputs { get; init; } = [];

    public IReadOnlyList<Load> Loads { get; init; } = [];

    /// <summary>Whole periods from start to arrival.</summary>
    [JsonIgnore]
    public int LeadPeriods => (int)Math.Ceiling(LeadTime);

    [JsonIgnore]
    public bool HasSetup => SetupCost > 0 || Loads.Any(load => load.SetupTime > 0);
}

/// <summary>What one unit of an operation consumes, in the period that it starts.</summary>
internal sealed record Input(int Point, double Quantity);

/// <summary>Capacity that an operation uses, in the period that it starts.</summary>
internal sealed record Load(int Resource, double PerUnit, double SetupTime);

internal sealed record Resource(string Name, double Capacity, double OvertimeCapacity, double OvertimeCost);

/// <summary>The customers of an item, at one site or (with no site) anywhere, and the stock points that may serve them.</summary>
internal sealed record Market(int Item, string? Site, IReadOnlyList<int> Points);
