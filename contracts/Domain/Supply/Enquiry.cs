using System.Text.Json.Serialization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Contracts.Supply;

/// <summary>A <see cref="PromiseRequest"/> that has been checked against its dataset.</summary>
/// <param name="Market">Who asks. It need not be one of the network's, if the item has had no demand there.</param>
/// <param name="By">Not before the current period.</param>
internal sealed record Enquiry(
    [property: JsonPropertyName("market")] Market Market,
    [property: JsonPropertyName("quantity")] double Quantity,
    [property: JsonPropertyName("by")] Period? By
)
{
    /// <exception cref="PlanwrightException">The request does not fit the dataset.</exception>
    public static Enquiry Of(PromiseRequest request, Dataset dataset)
    {
        if (request.Quantity is not (> 0 and <= DatasetLimits.LargestNumber))
        {
            throw PlanwrightException.BadInput($"The quantity cannot be {request.Quantity}. Give a number above 0.");
        }

        var market = MarketOf(dataset.Network, request.Item, request.Site is "" ? null : request.Site);
        return new(market, request.Quantity, request.By is { } by ? PeriodOf(by, dataset.Settings) : null);
    }

    private static Market MarketOf(Network network, string name, string? site)
    {
        var item = network.Items.Select(each => each.Name).ToList().IndexOf(name);
        if (item < 0)
        {
            var alike = network
                .Items.Where(each =>
                    name != "" && $"{each.Name} {each.Description}".Contains(name, StringComparison.OrdinalIgnoreCase)
                )
                .Select(each => each.Name.Quoted())
                .Listed("or", most: 5);
            throw PlanwrightException.BadInput(
                $"There is no item {name.Quoted()}.{(alike is "" ? "" : $" Did you mean {alike}?")}"
            );
        }

        var stocked = network.Points.Index().Where(point => point.Item.Item == item).ToList();
        var markets = network.Markets.Where(market => market.Item == item).ToList();
        var points = stocked
            .Where(point => site is null || point.Item.Site == site)
            .Select(point => point.Index)
            .ToList();
        var known = markets.Find(market => market.Site == site)
            ?? markets.Find(market => market.Points.SequenceEqual(points));
        if (known is null && points.Count == 0)
        {
            var sites = stocked.Select(point => point.Item.Site?.Quoted()).OfType<string>().Listed("or");
            throw PlanwrightException.BadInput(
                site is null
                    ? $"{name.Quoted()} has no stock and no operation, so there is nothing to promise."
                    : $"{name.Quoted()} is not kept at {site.Quoted()}. "
                        + $"{(sites is "" ? "Leave out the site." : $"Give {sites}.")}"
            );
        }

        return known ?? new Market(item, site, points);
    }

    private static Period PeriodOf(Period written, Settings settings)
    {
        var now = settings.CurrentPeriod;
        var by = PeriodCalendar.Of(settings).Within(written);
        return by.Unit() == now.Unit() && settings.InHorizon(by)
            ? by
            : throw PlanwrightException.BadInput(
                $"{written} is not in the horizon. Give a period from {now} to {now + settings.Horizon - 1}."
            );
    }
}
