namespace Planwright.Tests.Support;

/// <summary>
/// A generated plant of three levels. Half its items are finished goods, three tenths are made for them, and the rest
/// are bought. Each made item takes two of the next level's at random, and shares a line with about 24 others. Demand
/// has a season, whose peak the finishing lines cannot meet as it comes.
/// </summary>
internal sealed record LevelledPlant(int Items, int Periods = 52, int Seed = 1)
{
    private const int ItemsPerLine = 25;

    /// <summary>Whether every item has a setup cost, the middle level least lots too, and materials packs.</summary>
    public bool HasLots { get; init; }

    /// <summary>The capacity of the middle level's lines, as a multiple of their mean load.</summary>
    public double MiddleCapacity { get; init; } = 1.12;

    public Tables Tables()
    {
        var random = new Random(Seed);
        int[] counts = [Items / 2, Items * 3 / 10, Items - Items / 2 - Items * 3 / 10];
        var levels = counts
            .Select(
                (count, level) =>
                    Enumerable.Range(0, count).Select(index => new Part(level, index, count, random)).ToArray()
            )
            .ToArray();
        Array.ForEach(levels[0], part => part.Mean = random.Next(20, 201));
        foreach (var part in levels[0].Concat(levels[1]))
        {
            foreach (var input in random.GetItems(levels[part.Level + 1], 2).Distinct())
            {
                part.Inputs.Add((input, random.Next(1, 3)));
                input.Mean += part.Inputs[^1].Quantity * part.Mean;
            }
        }

        var parts = levels.SelectMany(level => level).ToList();
        var made = parts.FindAll(part => part.Level < 2);
        var forecasts =
            from part in levels[0]
            from period in Enumerable.Range(0, Periods)
            let season = 1 + 0.25 * Math.Sin(2 * Math.PI * (period - 20) / 52)
            select $"{period + 1},{part.Name},{part.Mean * season * (0.7 + 0.6 * random.NextDouble()):0}";
        return Support
            .Tables.None.With("settings", "name,value", "current_period,1", $"horizon,{Periods}")
            .With(
                "items",
                ["item,price", .. parts.Select(part => $"{part.Name},{(part.Level == 0 ? 1.5 * part.Cost : 0):0.00}")]
            )
            .With(
                "stock",
                [
                    "item,on_hand,holding_cost",
                    .. parts.Select(part => $"{part.Name},{part.Mean * (part.Level + 1)},{part.Holding:0.0000}"),
                ]
            )
            .With(
                "operations",
                ["operation,item,lead_time,unit_cost,setup_cost,min_lot,lot_multiple", .. parts.Select(Operation)]
            )
            .With(
                "bom",
                [
                    "operation,item,quantity",
                    .. made.SelectMany(part =>
                        part.Inputs.Select(input => $"{part.Name},{input.Part.Name},{input.Quantity}")
                    ),
                ]
            )
            .With(
                "loads",
                [
                    "operation,resource,per_unit,setup_time",
                    .. made.Select(part => $"{part.Name},{part.Line},{part.PerUnit},{SetupTime(part):0.00}"),
                ]
            )
            .With("resources", ["resource,capacity", .. made.GroupBy(part => part.Line).Select(Line)])
            .With("forecasts", ["period,item,quantity", .. forecasts]);
    }

    private string Operation(Part part)
    {
        var setupCost = HasLots ? part.Holding * part.UsualLot * part.Cycle * part.Cycle / 2 : 0;
        var least = HasLots && part.Level == 1 ? $"{part.UsualLot * 3 / 2}" : "";
        var multiple = HasLots && part.Level == 2 ? $"{part.UsualLot / 2}" : "";
        return $"{part.Name},{part.Name},{part.Level},{part.UnitCost},{setupCost:0.00},{least},{multiple}";
    }

    private double SetupTime(Part part) => HasLots ? 0.2 * part.PerUnit * part.UsualLot : 0;

    private string Line(IGrouping<string, Part> line)
    {
        var load = line.Sum(part => part.PerUnit * part.Mean + SetupTime(part) / 2);
        return $"{line.Key},{load * (line.First().Level == 0 ? 1.12 : MiddleCapacity):0.0}";
    }

    private sealed class Part(int level, int index, int count, Random random)
    {
        public int Level => level;

        public string Name => $"item-{level}-{index}";

        public string Line => $"line-{level}-{index % Math.Max(1, count / ItemsPerLine)}";

        public double UnitCost { get; } = random.Next(100, 301) / 100.0;

        public double PerUnit { get; } = random.Next(100, 301) / 1e4;

        /// <summary>The periods between lots at which its setup cost and its holding cost are equal.</summary>
        public int Cycle { get; } = random.Next(2, 5);

        public List<(Part Part, int Quantity)> Inputs { get; } = [];

        /// <summary>Its use in a period.</summary>
        public int Mean { get; set; }

        public int UsualLot => Math.Max(10, Mean);

        public double Cost => UnitCost + Inputs.Sum(input => input.Quantity * input.Part.Cost);

        public double Holding => 0.005 * Cost;
    }
}
