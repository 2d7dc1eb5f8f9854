using System.Runtime.CompilerServices;
using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>
/// What a batch looks up in its dataset's network. All batches on one network share it and only read it, so a small one
/// need not list every item again.
/// </summary>
internal sealed class StoredNetwork
{
    private static readonly ConditionalWeakTable<Network, StoredNetwork> Known = [];

    private StoredNetwork(Network network)
    {
        Items = [.. network.Items];
        Points = [.. network.Points];
        Operations = [.. network.Operations];
        Markets = [.. network.Markets];
        ItemNames = NameIndex.Stored(Schema.Items, Items.Select(item => item.Name));
        SiteNames = NameIndex.Stored(Schema.Stock, Points.Select(point => point.Site).OfType<string>());
        OperationNames = NameIndex.Stored(Schema.Operations, Operations.Select(operation => operation.Name));
        OperationNumbers = [.. Enumerable.Range(0, Operations.Count).Select(number => (int?)number)];
        PointsOfItem = Items.ConvertAll(_ => new List<int>());
        foreach (var (number, point) in Points.Index())
        {
            PointsOfItem[point.Item].Add(number);
        }

        MarketAt = Markets.Index().ToDictionary(market => (market.Item.Item, market.Item.Site), market => market.Index);
        MixesSites = Markets.Exists(market => market.Site is not null && MarketAt.ContainsKey((market.Item, null)));
    }

    public List<Item> Items { get; }

    public List<StockPoint> Points { get; }

    public List<Operation> Operations { get; }

    public List<Market> Markets { get; }

    public OrderedDictionary<string, CellLocation> ItemNames { get; }

    public OrderedDictionary<string, CellLocation> SiteNames { get; }

    public OrderedDictionary<string, CellLocation> OperationNames { get; }

    public List<int?> OperationNumbers { get; }

    public List<List<int>> PointsOfItem { get; }

    public Dictionary<(int Item, string? Site), int> MarketAt { get; }

    /// <summary>Whether an item has a market with a site and one without.</summary>
    public bool MixesSites { get; }

    public static StoredNetwork Of(Network network) =>
        Known.GetValue(network, static given => new StoredNetwork(given));
}
