using Planwright.Contracts;
using Planwright.Contracts.Supply;

namespace Planwright.Host.Examples;

/// <summary>
/// A formulator of crop protection, in the shape of Forel and Grunow's case: 55 products from 13 active ingredients, on
/// five lines at two sites. Each product sells in a short season whose size and timing move with the weather, and
/// forecasts learn that only late.
/// </summary>
internal sealed class Agrochemical(int seed, int productCount = 55)
{
    private const int Ingredients = 13;
    private const int Years = 4;
    private const int Horizon = 12;

    /// <summary>
    /// Yearly demand over yearly capacity. The spring peak is well above capacity, so stock must be built ahead.
    /// </summary>
    private const double Utilisation = 0.72;

    private static readonly Period Now = Period.Parse("2027-01");
    private static readonly (string Name, string Site)[] Lines =
    [
        ("east-1", "east"),
        ("east-2", "east"),
        ("west-1", "west"),
        ("west-2", "west"),
        ("west-3", "west"),
    ];

    /// <summary>The lines that each kind of formulation runs on.</summary>
    private static readonly int[][] Routings =
    [
        [0, 1],
        [0, 2],
        [2, 3],
        [3, 4],
        [1, 4],
        [2],
    ];

    /// <summary>
    /// A month is first forecast eleven months ahead, and revised three times. Each edition knows more of the surprise.
    /// </summary>
    private static readonly (int Lag, double Known)[] Revisions = [(11, 0), (6, 0.2), (2, 0.45), (0, 0.7)];

    private readonly Random random = new(seed);
    private readonly GeneratedDataset dataset = new();

    public GeneratedDataset Generate()
    {
        dataset.Settings(Now, Horizon);

        var ingredientCosts = Grid.Row(Ingredients, _ => Math.Round(random.Between(15, 70)));
        var products = Grid.Row(productCount, index => NewProduct(index, ingredientCosts));
        WriteItems(products, ingredientCosts);
        WriteOperations(products, ingredientCosts);
        WriteLines(products);
        WriteDemand(products);
        return dataset;
    }

    private static string Ingredient(int index) => $"active-{index + 1:00}";

    /// <summary>A bell around the peak, cut to nothing outside the season.</summary>
    private static double Seasonal(Product product, Period period, double shift)
    {
        var distance = Math.IEEERemainder(period.Ordinal - product.Peak - shift, 12) / product.SeasonWidth;
        return Math.Abs(distance) > 2.6
            ? 0
            : product.Volume * Math.Exp(-distance * distance / 2) / (product.SeasonWidth * Math.Sqrt(Math.Tau));
    }

    private Product NewProduct(int index, double[] ingredientCosts)
    {
        // A product line shares its lines and a base ingredient, and its members add up to two more.
        var line = random.Next(9);
        var recipe = new[] { line, 9 + line % 4, (line + 4) % 9 }
            .Take(1 + random.Next(3))
            .Select(ingredient => (Ingredient: ingredient, Quantity: Math.Round(random.Between(0.1, 0.45), 2)))
            .ToArray();
        var conversion = Math.Round(random.Between(2, 5), 1);
        var cost = conversion + recipe.Sum(part => part.Quantity * ingredientCosts[part.Ingredient]);
        var (kind, peak) = (line % 3) switch
        {
            0 => ("herbicide", 3.0),
            1 => ("fungicide", 4.5),
            _ => ("insecticide", line == 8 ? 8.5 : 5.5),
        };
        return new Product(
            $"{kind}-{index + 1:00}",
            Routings[line % Routings.Length],
            recipe,
            conversion,
            cost,
            Volume: 6000 * random.Factor(0.9),
            Peak: peak + random.Between(-0.8, 0.8),
            SeasonWidth: random.Between(1.1, 1.8)
        );
    }

    private void WriteItems(Product[] products, double[] ingredientCosts)
    {
        var item = dataset.Table("items", "item,price,shortage_cost");
        var stock = dataset.Table("stock", "item,site,on_hand,holding_cost");
        var receipt = dataset.Table("receipts", "period,item,quantity");
        foreach (var product in products)
        {
            var price = product.Cost * random.Between(1.7, 2.6);
            item($"{product.Name},{price:0.00},{0.25 * price:0.00}");
            var sites = product.Lines.Select(line => Lines[line].Site).Distinct().ToList();
            foreach (var site in sites)
            {
                var holdingCost = product.Cost * (site == "east" ? 0.025 : 0.028);
                stock($"{product.Name},{site},{0.1 * product.Volume / sites.Count:0},{holdingCost:0.00}");
            }
        }

        foreach (var (index, cost) in ingredientCosts.Index())
        {
            var monthlyUse = products.Sum(product =>
                product.Recipe.Sum(part => part.Ingredient == index ? part.Quantity * product.Volume / 12 : 0)
            );
            item($"{Ingredient(index)},,");
            stock($"{Ingredient(index)},warehouse,{1.5 * monthlyUse:0},{0.015 * cost:0.00}");
            receipt($"{Now + 1},{Ingredient(index)},{1.5 * monthlyUse:0}");
        }
    }

    private void WriteOperations(Product[] products, double[] ingredientCosts)
    {
        var operation = dataset.Table("operations", "operation,item,site,lead_time,unit_cost");
        var bom = dataset.Table("bom", "operation,item,quantity");
        var load = dataset.Table("loads", "operation,resource");
        foreach (
            var (product, line) in products.SelectMany(
                product => product.Lines,
                (product, line) => (product, Lines[line])
            )
        )
        {
            var name = $"{product.Name}/{line.Name}";
            operation($"{name},{product.Name},{line.Site},0,{product.Conversion}");
            load($"{name},{line.Name}");
            foreach (var (ingredient, quantity) in product.Recipe)
            {
                bom($"{name},{Ingredient(ingredient)},{quantity}");
            }
        }

        foreach (var (index, cost) in ingredientCosts.Index())
        {
            operation($"buy-{Ingredient(index)},{Ingredient(index)},warehouse,2,{cost}");
        }
    }

    private void WriteLines(Product[] products)
    {
        var resource = dataset.Table("resources", "resource,capacity,overtime_capacity,overtime_cost");
        var calendar = dataset.Table("calendar", "resource,period,capacity,overtime_capacity");
        foreach (var (index, line) in Lines.Index())
        {
            var yearlyLoad = products
                .Where(product => product.Lines.Contains(index))
                .Sum(product => product.Volume / product.Lines.Length);
            var capacity = yearlyLoad / 12 / Utilisation;
            resource($"{line.Name},{capacity:0},{0.15 * capacity:0},2.5");

            // Each line is cleaned and overhauled after the season.
            calendar($"{line.Name},{Now + 7 + index % 2},{capacity / 2:0},0");
        }
    }

    private void WriteDemand(Product[] products)
    {
        var history = dataset.Table("demand_history", "period,item,quantity");
        var forecast = dataset.Table("forecasts", "made_in,period,item,quantity");
        var first = Now - 12 * Years;
        var weather = Grid.Row(Years + 1, _ => (Shift: random.Between(-0.5, 0.5), Size: random.Factor(0.1)));
        foreach (var product in products)
        {
            var optimism = random.Between(0.95, 1.2);
            var seasons = Array.ConvertAll(weather, year =>
                (Shift: year.Shift + random.Between(-0.3, 0.3), Size: year.Size * random.Factor(0.2))
            );
            for (var period = first; period < Now + Horizon; period += 1)
            {
                var usual = Seasonal(product, period, 0);
                var season = seasons[(period - first) / 12];
                if (usual == 0)
                {
                    continue;
                }

                var actual = season.Size * Seasonal(product, period, season.Shift) * random.Factor(0.2);
                if (period < Now)
                {
                    history($"{period},{product.Name},{actual:0}");
                }

                // Revisions that would date from before the first edition are all part of it.
                var editions = Revisions.Select(revision =>
                    (MadeIn: period - revision.Lag < first ? first : period - revision.Lag, revision.Known)
                );
                foreach (
                    var (madeIn, known) in editions
                        .Where(edition => edition.MadeIn <= Now)
                        .DistinctBy(edition => edition.MadeIn)
                )
                {
                    var quantity = double.Lerp(optimism * usual, actual, known) * random.Factor(0.08);
                    forecast($"{madeIn},{period},{product.Name},{quantity:0}");
                }
            }
        }
    }

    private sealed record Product(
        string Name,
        int[] Lines,
        (int Ingredient, double Quantity)[] Recipe,
        double Conversion,
        double Cost,
        double Volume,
        double Peak,
        double SeasonWidth
    );
}
