using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Solver.Model;

namespace Planwright.Solver.Buffers;

/// <summary>
/// Finds where each market's uncertain demand meets stock. That is at its own stock points or, for an item that is made
/// to order, at its components'.
/// </summary>
internal sealed class ShelfFinder(
    PlanningProblem problem,
    Replenishment supply,
    DemandErrors errors,
    ScenarioTree gross
)
{
    private readonly Network network = problem.Network;
    private readonly ILookup<int, CustomerOrder> orders = problem.Orders.ToLookup(order => order.Market);
    private readonly Dictionary<int, DemandStream> streams = errors.Markets.ToDictionary(
        each => each.Market,
        each => DemandStream.Of(each, DemandOf(gross, each.Market), DemandOf(problem.Tree, each.Market))
    );

    public List<Shelf> Find()
    {
        var markets = streams.Keys.Where(problem.Tree.HasDemand).ToList();
        var toOrder = markets.FindAll(market => supply.FollowsDemand(Refilled(network.Markets[market].Points)));
        var stocked = markets.Except(toOrder).ToList();
        return
        [
            .. stocked.Select(market => ShelfOf(network.Markets[market].Points, [(market, 1)])),
            .. Totals(stocked),
            .. Components(toOrder),
        ];
    }

    private static double[] DemandOf(ScenarioTree path, int market) =>
        [.. path.Nodes.Select(node => node.Demand[market])];

    /// <summary>Markets that share stock must not each count all of it.</summary>
    private IEnumerable<Shelf> Totals(List<int> markets)
    {
        foreach (var ofItem in markets.GroupBy(market => network.Markets[market].Item))
        {
            var points = ofItem.SelectMany(market => network.Markets[market].Points).ToList();
            if (points.Distinct().ToList() is var distinct && distinct.Count < points.Count)
            {
                yield return ShelfOf(distinct, [.. ofItem.Select(market => (market, 1.0))]) with
                {
                    IsTotal = true,
                };
            }
        }
    }

    private IEnumerable<Shelf> Components(List<int> markets)
    {
        var uses = markets.SelectMany(
            market => StockedInputs(Refilled(network.Markets[market].Points), 1),
            (market, input) => (Market: market, input.Point, input.Units)
        );
        foreach (var component in uses.GroupBy(use => use.Point))
        {
            var users = component
                .GroupBy(use => use.Market, (market, own) => (Market: market, Units: own.Sum(use => use.Units)))
                .ToList();
            var finished = users.SelectMany(
                user => network.Markets[user.Market].Points,
                (user, point) => (point, user.Units)
            );
            yield return ShelfOf([component.Key], users) with
            {
                Finished = [.. finished.Distinct()],
            };
        }
    }

    private IEnumerable<(int Point, double Units)> StockedInputs(int point, double units) =>
        supply
            .InputsOf(point)
            .SelectMany(input =>
                supply.FollowsDemand(input.Point)
                    ? StockedInputs(input.Point, units * input.Units)
                    : [(input.Point, units * input.Units)]
            );

    /// <summary>Of several points, the one that a plan can fill soonest.</summary>
    private int Refilled(IReadOnlyList<int> points) =>
        points.MinBy(point => (supply.Delay(point), network.Points[point].HoldingCost));

    private Shelf ShelfOf(IReadOnlyList<int> points, List<(int Market, double Units)> markets)
    {
        var refilled = Refilled(points);
        var life = network.Items[network.Points[refilled].Item].ShelfLife;
        return new Shelf(
            points,
            markets,
            markets is [(var only, 1)]
                ? streams[only]
                : DemandStream.Sum(
                    markets.ConvertAll(each => (streams[each.Market], each.Units)),
                    errors.MarketCorrelation
                )
        )
        {
            Refilled = refilled,
            Delay = supply.Delay(refilled),
            SeesDemand = supply.SeesDemand(refilled),
            Waits = markets.All(each => ItemOf(each.Market).BackorderCost is not null),
            ShortageCost = markets.Min(each => ShortageCost(each.Market) / each.Units),

            // What keeps for one period is written off before any holding is charged.
            HoldingCost = life == 1 ? supply.Costs[refilled] : points.Min(point => network.Points[point].HoldingCost),
            ServiceLevel = markets.Max(each => network.StatedServiceLevel(each.Market)),
            ShelfLife = life,
            LeadTimeStdDev = supply.SourceOf(refilled)?.LeadTimeStdDev ?? 0,
            Pipeline = supply.Pipeline(points),
            Ordered = Ordered(markets),
        };
    }

    private double ShortageCost(int market)
    {
        var cost = network.Markets[market].Points.Min(point => supply.Costs[point]);
        return ItemOf(market).BackorderCost ?? Math.Max(0, network.ValueOfSale(network.Markets[market].Item) - cost);
    }

    private double[] Ordered(List<(int Market, double Units)> markets)
    {
        var ordered = new double[problem.Tree.Periods];
        foreach (var (market, units) in markets)
        {
            ordered[0] += units * problem.Opening.Backlog[market];
            foreach (var order in orders[market].Where(order => order.Period - problem.Tree.Start < ordered.Length))
            {
                ordered[Math.Max(0, order.Period - problem.Tree.Start)] += units * order.Owed;
            }
        }

        return ordered;
    }

    private Item ItemOf(int market) => network.Items[network.Markets[market].Item];
}
