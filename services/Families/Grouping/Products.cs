using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Families.Grouping;

/// <param name="Shares">Its part of each of the three rewards.</param>
internal sealed record Product(int Item, IReadOnlySet<int> Resources, IReadOnlySet<int> Inputs, FamilyShares Shares);

/// <summary>
/// The items that have demand history, with what each would bring to a family (Forel and Grunow, section 5.2.1).
/// </summary>
internal static class Products
{
    public static List<Product> Of(Dataset dataset)
    {
        var network = dataset.Network;
        var known = new KnownDemand(dataset);
        var reviews = known.History.Where(known.HadForecast).ToList();
        var operations = network.Operations.ToLookup(operation => network.Points[operation.Output].Item);
        var measured = (
            from market in network.Markets.Index()
            group market.Index by market.Item.Item into markets
            where markets.Any(market => known.History.Any(period => known.HasRow(market, period)))
            select (
                Item: markets.Key,
                Demand: known.History.Sum(period => markets.Sum(market => known.Actual(market, period))),
                Error: ForecastError(known, [.. markets], reviews)
            )
        ).ToList();
        var demand = measured.Sum(product => product.Demand);
        var error = measured.Sum(product => product.Error);
        return measured.ConvertAll(product => new Product(
            product.Item,
            operations[product.Item].SelectMany(operation => operation.Loads, (_, load) => load.Resource).ToHashSet(),
            operations[product.Item]
                .SelectMany(operation => operation.Inputs, (_, input) => network.Points[input.Point].Item)
                .ToHashSet(),
            new FamilyShares(1.0 / measured.Count, Share(product.Demand, demand), Share(product.Error, error))
        ));

        // Where there is nothing to tell them apart by, all products count alike.
        double Share(double part, double whole) => whole > 0 ? part / whole : 1.0 / measured.Count;
    }

    /// <summary>
    /// The mean, over reviews with demand, of the absolute error as a share of demand, with period t weighted by 1 / t.
    /// </summary>
    private static double ForecastError(KnownDemand known, int[] markets, List<Period> reviews)
    {
        var errors = new List<double>();
        foreach (var review in reviews)
        {
            var error = 0.0;
            var demand = 0.0;
            for (var lag = 0; lag < known.Settings.Horizon && known.IsObserved(review + lag); lag++)
            {
                var period = review + lag;
                var actual = markets.Sum(market => known.Actual(market, period));
                error +=
                    Math.Abs(actual - markets.Sum(market => known.ForecastAt(review, market, period)?.Quantity ?? 0))
                    / (lag + 1);
                demand += actual / (lag + 1);
            }

            if (demand > 0)
            {
                errors.Add(error / demand);
            }
        }

        return errors.DefaultIfEmpty().Average();
    }
}
