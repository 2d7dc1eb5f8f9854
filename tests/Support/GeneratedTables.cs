using Planwright.Contracts;

namespace Planwright.Tests.Support;

internal static class GeneratedTables
{
    /// <summary>
    /// A small network that draws on every part of the model at random. About a third have no feasible plan.
    /// </summary>
    public static Tables Network(int seed, bool setups)
    {
        var random = new Random(seed);
        var periods = random.Next(1, 5);
        var items = random.Next(1, 5);
        var sites = new[] { "north", "south" }[..random.Next(1, 3)];
        var points = (
            from item in Enumerable.Range(0, items)
            from site in sites
            where site == "north" || Chance(0.5)
            select (Item: item, Site: site)
        ).ToList();
        var operations = points.SelectMany(point => Enumerable.Repeat(point, random.Next(1, 3))).Index().ToList();
        var markets = points
            .Where(point => point.Item == 0 || Chance(0.4))
            .Select(point => $"i{point.Item},{Maybe(0.5, point.Site)}")
            .Distinct()
            .ToList();
        var times = Enumerable.Range(1, periods).ToList();
        return Tables
            .None.With("settings", "name,value", "current_period,1", $"horizon,{periods}")
            .With(
                "items",
                [
                    "item,price,shortage_cost",
                    .. Enumerable.Range(0, items).Select(item => $"i{item},{random.Next(60)},{random.Next(10)}"),
                ]
            )
            .With(
                "sites",
                [
                    "site,storage_capacity",
                    .. points
                        .Select(point => point.Site)
                        .Distinct()
                        .Select(site => $"{site},{Maybe(0.4, random.Next(10, 60))}"),
                ]
            )
            .With(
                "stock",
                [
                    "item,site,on_hand,holding_cost,overflow_cost,max_stock,"
                        + "safety_stock,below_target_cost,above_target_cost",
                    .. points.Select(point =>
                        $"i{point.Item},{point.Site},{Maybe(0.5, random.Next(30))},{random.Next(4)},"
                        + $"{Maybe(0.6, random.Next(3, 8))},"
                        + $"{Maybe(0.2, random.Next(40))},{Maybe(0.3, random.Next(15))},{random.Next(12)},"
                        + $"{random.Next(2)}"
                    ),
                ]
            )
            .With(
                "operations",
                [
                    "operation,item,site,lead_time,unit_cost,setup_cost,min_quantity,max_quantity,to_order",
                    .. operations.Select(each =>
                        $"o{each.Index},i{each.Item.Item},{each.Item.Site},{Maybe(0.4, random.Next(5) / 2.0)},"
                        + $"{random.Next(6)},"
                        + $"{Maybe(setups ? 0.5 : 0, random.Next(60))},{Maybe(0.08, random.Next(4))},"
                        + $"{Maybe(0.3, random.Next(4, 40))},{Maybe(0.25, "yes")}"
                    ),
                ]
            )
            .With(
                "bom",
                [
                    "operation,item,site,quantity",
                    .. from each in operations
                    from input in points
                    where input.Item > each.Item.Item && Chance(0.35)
                    select $"o{each.Index},i{input.Item},{input.Site},{random.Next(1, 5) / 2.0}",
                ]
            )
            .With(
                "resources",
                [
                    "resource,capacity,overtime_capacity,overtime_cost",
                    .. Enumerable
                        .Range(0, 2)
                        .Select(r => $"r{r},{random.Next(10, 70)},{Maybe(0.5, 15)},{random.Next(4)}"),
                ]
            )
            .With(
                "calendar",
                [
                    "resource,period,capacity",
                    .. times.Where(_ => Chance(0.3)).Select(time => $"r0,{time},{random.Next(30)}"),
                ]
            )
            .With(
                "loads",
                [
                    "operation,resource,per_unit,setup_time",
                    .. operations
                        .Where(_ => Chance(0.7))
                        .Select(each =>
                            $"o{each.Index},r{random.Next(2)},{random.Next(1, 4) / 2.0},"
                            + $"{Maybe(setups ? 0.3 : 0, random.Next(12))}"
                        ),
                ]
            )
            .With(
                "receipts",
                [
                    "period,item,site,quantity",
                    .. points
                        .Where(_ => Chance(0.2))
                        .Select(point => $"{Time()},i{point.Item},{point.Site},{random.Next(20)}"),
                ]
            )
            .With(
                "firm",
                [
                    "period,operation,quantity",
                    .. operations.Where(_ => Chance(0.1)).Select(each => $"{Time()},o{each.Index},{random.Next(12)}"),
                ]
            )
            .With(
                "demand_scenarios",
                [
                    "scenario,period,item,site,quantity",
                    .. from scenario in Enumerable.Range(1, random.Next(1, 4))
                    from time in times
                    from market in markets
                    select $"{scenario},{time},{market},{random.Next(30)}",
                ]
            );

        bool Chance(double probability) => random.NextDouble() < probability;

        string Maybe(double probability, object value) => Chance(probability) ? $"{value}" : "";

        int Time() => random.Next(1, periods + 1);
    }

    /// <summary>
    /// Capacitated lot sizing with setup times on one machine, in the manner of Trigeiro, Thomas and McClain (1989).
    /// </summary>
    public static Tables Lots(int seed, int items, int periods)
    {
        var random = new Random(seed);
        var lots = Enumerable
            .Range(1, items)
            .Select(item =>
                (
                    Name: $"item-{item}",
                    SetupTime: 10 * random.Next(1, 6),
                    Demand: Enumerable
                        .Range(0, periods)
                        .Select(period => period < 4 && random.Next(4) == 0 ? 0 : random.Next(60, 141))
                        .ToList()
                )
            )
            .ToList();
        return Tables
            .None.With("settings", "name,value", "current_period,1", $"horizon,{periods}")
            .With("items", ["item", .. lots.Select(lot => lot.Name)])
            .With("stock", ["item,holding_cost", .. lots.Select(lot => $"{lot.Name},{random.Next(1, 6)}")])
            .With(
                "operations",
                [
                    "operation,item,setup_cost",
                    .. lots.Select(lot => $"make-{lot.Name},{lot.Name},{200 * random.Next(1, 6)}"),
                ]
            )
            .With("resources", "resource,capacity", $"machine,{lots.Sum(lot => 100 + lot.SetupTime) * 0.93:0}")
            .With(
                "loads",
                ["operation,resource,setup_time", .. lots.Select(lot => $"make-{lot.Name},machine,{lot.SetupTime}")]
            )
            .With(
                "forecasts",
                [
                    "period,item,quantity",
                    .. lots.SelectMany(lot =>
                        lot.Demand.Select((demand, period) => $"{period + 1},{lot.Name},{demand}")
                    ),
                ]
            );
    }

    /// <summary>
    /// A dual-sourced chain over 12 periods, in the manner of Tian, Willems and Kempf. Every ten end items are finished
    /// from one semi-finished good, at either of two plants. Plants differ in cost, and the cheap ones cannot make
    /// everything.
    /// </summary>
    public static Tables DualSourced(int seed, int endItems, int plants)
    {
        const int Periods = 12;
        var random = new Random(seed);
        var plantCosts = Grid.Row(plants, _ => random.Next(100, 140) / 100.0);
        var goods = Grid.Row((endItems + 9) / 10, good =>
            (
                Name: $"semi-{good}",
                Cost: random.Next(14, 23),
                Plants: new[] { good % plants, (good + random.Next(1, plants)) % plants }
            )
        );
        var items = Grid.Row(endItems, item =>
            (Name: $"item-{item}", Good: goods[item / 10], Demand: random.Next(40, 200))
        );
        var semis = goods
            .SelectMany(
                good => good.Plants,
                (good, plant) =>
                    (
                        good.Name,
                        Plant: plant,
                        good.Cost,
                        Flow: items.Where(item => item.Good == good).Sum(item => item.Demand) / 2
                    )
            )
            .ToList();
        var ends = items
            .SelectMany(
                item => item.Good.Plants,
                (item, plant) => (item.Name, Plant: plant, Good: item.Good.Name, Flow: item.Demand / 2)
            )
            .ToList();
        return Tables
            .None.With("settings", "name,value", "current_period,1", $"horizon,{Periods}")
            .With(
                "items",
                [
                    "item,price",
                    .. goods.Select(good => $"{good.Name},"),
                    .. items.Select(item => $"{item.Name},{random.Next(60, 160)}"),
                ]
            )
            .With(
                "stock",
                [
                    "item,site,on_hand,holding_cost,below_target_cost,above_target_cost",
                    .. semis.Select(semi =>
                        $"{semi.Name},p{semi.Plant},{2.5 * semi.Flow},{0.008 * semi.Cost:0.00},30,0.1"
                    ),
                    .. ends.Select(end =>
                        $"{end.Name},p{end.Plant},{1.6 * end.Flow:0},{random.Next(40, 120) / 100.0},45,0.1"
                    ),
                ]
            )
            .With(
                "operations",
                [
                    "operation,item,site,lead_time,unit_cost",
                    .. semis.Select(semi =>
                        $"{semi.Name}/{semi.Plant},{semi.Name},p{semi.Plant},2,"
                        + $"{semi.Cost * plantCosts[semi.Plant]:0.00}"
                    ),
                    .. ends.Select(end =>
                        $"{end.Name}/{end.Plant},{end.Name},p{end.Plant},1,{random.Next(200, 500) / 100.0}"
                    ),
                ]
            )
            .With(
                "bom",
                ["operation,item,site", .. ends.Select(end => $"{end.Name}/{end.Plant},{end.Good},p{end.Plant}")]
            )
            .With(
                "resources",
                [
                    "resource,capacity",
                    .. semis
                        .GroupBy(semi => semi.Plant)
                        .Select(plant => $"test-{plant.Key},{1.3 * plant.Sum(semi => semi.Flow):0}"),
                ]
            )
            .With(
                "loads",
                ["operation,resource", .. semis.Select(semi => $"{semi.Name}/{semi.Plant},test-{semi.Plant}")]
            )
            .With(
                "forecasts",
                [
                    "period,item,quantity,std_dev",
                    .. from item in items
                    from period in Enumerable.Range(1, Periods)
                    select $"{period},{item.Name},{item.Demand * random.Next(85, 116) / 100},{0.3 * item.Demand:0}",
                ]
            );
    }

    /// <summary>With <c>--serve-all --gap 0</c>, this takes far longer to prove than any test waits.</summary>
    public static Tables Endless { get; } = Lots(seed: 1, items: 30, periods: 40);
}
