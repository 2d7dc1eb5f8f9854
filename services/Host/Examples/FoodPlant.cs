using Planwright.Contracts.Supply;

namespace Planwright.Host.Examples;

/// <summary>
/// A plant that is planned by the week. It cooks two bases from bought ingredients, and fills them as sauces in jars,
/// which keep, and as chilled soups, which do not. Customers wait for a sauce, but a sale of soup is lost.
/// </summary>
internal sealed class FoodPlant
{
    private const int Horizon = 10;
    private const int WeeksOfHistory = 104;
    private const double WeeksInYear = 52.18;

    private static readonly Period Now = Period.Parse("2027-W02");
    private static readonly string[] Customers = ["Northmart", "Greengate", "Corner Stores"];

    private static readonly Material[] Materials =
    [
        new(
            "tomatoes",
            "Fresh tomatoes",
            "kg",
            0.9,
            Need: 11_000,
            "Valley Growers",
            LeadTime: 1,
            MinLot: 4000,
            Pack: 500,
            ShelfLife: 2
        ),
        new(
            "vegetables",
            "Diced vegetables",
            "kg",
            1.3,
            Need: 2200,
            "Valley Growers",
            LeadTime: 1,
            MinLot: 1500,
            Pack: 250,
            ShelfLife: 3
        ),
        new(
            "cream",
            "Whipping cream",
            "l",
            3.2,
            Need: 450,
            "Hill Dairy",
            LeadTime: 1,
            MinLot: 400,
            Pack: 100,
            ShelfLife: 3
        ),
        new("spices", "Herb and spice blend", "kg", 14, Need: 130, "Spice Traders", LeadTime: 3, MinLot: 500, Pack: 25),
        new(
            "jars",
            "Glass jar with lid",
            "each",
            0.16,
            Need: 22_000,
            "Clear Glassworks",
            LeadTime: 2,
            MinLot: 48_000,
            Pack: 4800
        ),
        new(
            "pots",
            "Soup pot with film",
            "each",
            0.11,
            Need: 11_000,
            "Polypack",
            LeadTime: 2,
            MinLot: 30_000,
            Pack: 3000
        ),
    ];

    private static readonly Product[] Products =
    [
        new("sauce-basil", "Tomato and basil sauce 12 x 350 g", 17, Sales: 900, "mild", [("tomato-base", 4.2)]),
        new(
            "sauce-garden",
            "Garden vegetable sauce 12 x 350 g",
            18,
            Sales: 550,
            "mild",
            [("tomato-base", 3.4), ("vegetable-base", 0.8)]
        ),
        new(
            "sauce-chilli",
            "Hot chilli sauce 12 x 350 g",
            19,
            Sales: 300,
            "hot",
            [("tomato-base", 4.2), ("spices", 0.05)]
        ),
        new(
            "soup-tomato",
            "Cream of tomato soup 6 x 600 g",
            15,
            Sales: 650,
            "dairy",
            [("tomato-base", 3.2), ("cream", 0.4)]
        ),
        new(
            "soup-leek",
            "Creamy leek soup 6 x 600 g",
            15,
            Sales: 420,
            "dairy",
            [("vegetable-base", 3.2), ("cream", 0.4)]
        ),
        new(
            "soup-minestrone",
            "Minestrone 6 x 600 g",
            14,
            Sales: 380,
            "vegan",
            [("vegetable-base", 2.8), ("tomato-base", 0.8)]
        ),
    ];

    private readonly GeneratedDataset dataset = new();
    private readonly Random random;
    private readonly Action<FormattableString> item;
    private readonly Action<FormattableString> stock;
    private readonly Action<FormattableString> operation;
    private readonly Action<FormattableString> bom;
    private readonly Action<FormattableString> load;

    public FoodPlant(int seed)
    {
        random = new Random(seed);
        var setting = dataset.Settings(Now, Horizon);
        setting($"currency,EUR");
        setting($"gap,0.01");
        item = dataset.Table("items", "item,description,category,unit,price,shortage_cost,backorder_cost,shelf_life");
        stock = dataset.Table("stock", "item,on_hand,lot,expires,holding_cost");
        operation = dataset.Table(
            "operations",
            "operation,item,supplier,lead_time,unit_cost,setup_cost,min_lot,lot_multiple,yield"
        );
        bom = dataset.Table("bom", "operation,item,quantity,scrap");
        load = dataset.Table("loads", "operation,resource,per_unit,setup_time,setup_group");
    }

    public GeneratedDataset Generate()
    {
        foreach (var product in Products)
        {
            Fill(product);
        }

        Cook("tomato-base", "Cooked tomato base", yield: 0.9, [("tomatoes", 0.95), ("spices", 0.008)]);
        Cook("vegetable-base", "Cooked vegetable base", yield: 0.95, [("vegetables", 0.6), ("spices", 0.006)]);
        Buy();
        AddResources();
        AddDemand();
        return dataset;
    }

    /// <summary>Soup sells best in the middle of January, and sauce varies little.</summary>
    private static double Expected(Product product, Period week) =>
        product.Sales * (1 + (product.IsChilled ? 0.3 : 0.08) * Math.Cos(Math.Tau * (week - Now) / WeeksInYear));

    private void Fill(Product product)
    {
        var name = product.Name;
        var fill = $"fill-{name}";
        if (product.IsChilled)
        {
            item($"{name},{product.Description},Chilled soups,case,{product.Price},3,,3");
            stock($"{name},{product.Sales * random.Between(0.2, 0.4):0},older,{Now},0.2");
            stock($"{name},{product.Sales * random.Between(0.3, 0.5):0},newer,{Now + 1},0.2");
            bom($"{fill},pots,6,0.02");
            load($"{fill},pot-line,0.016,3,{product.SetupGroup}");
        }
        else
        {
            item($"{name},{product.Description},Sauces,case,{product.Price},3,1.5,");
            stock($"{name},{product.Sales * random.Between(0.7, 1.3):0},,,0.08");
            bom($"{fill},jars,12,0.01");
            load($"{fill},jar-line,0.014,4,{product.SetupGroup}");
        }

        operation($"{fill},{name},,0,1.2,120,{(product.IsChilled ? 200 : 400)},,");
        foreach (var (ingredient, quantity) in product.Recipe)
        {
            bom($"{fill},{ingredient},{quantity},0.02");
        }
    }

    private void Cook(string name, string description, double yield, (string Item, double Quantity)[] recipe)
    {
        item($"{name},{description},Bases,kg,,,,2");
        stock($"{name},0,,,0.03");
        operation($"cook-{name},{name},,0,0.15,,,500,{yield}");
        load($"cook-{name},kettles,0.004,,");
        foreach (var (ingredient, quantity) in recipe)
        {
            bom($"cook-{name},{ingredient},{quantity},");
        }
    }

    /// <summary>Stock and one open order of each material last until a new order can arrive.</summary>
    private void Buy()
    {
        var receipt = dataset.Table("receipts", "order,supplier,period,item,quantity,received");
        foreach (var (index, material) in Materials.Index())
        {
            var name = material.Name;
            var supplier = material.Supplier;
            var lead = material.LeadTime;
            var category = material.Unit == "each" ? "Packaging" : "Ingredients";
            var holding = material.Cost * (material.ShelfLife is null ? 0.006 : 0.02);
            var weeksOnHand = lead * random.Between(0.5, 0.7);
            var ordered = Math.Max(material.MinLot, material.Pack * Math.Ceiling(0.7 * material.Need / material.Pack));
            var received = index % 3 == 0 ? material.Pack : 0;
            item($"{name},{material.Description},{category},{material.Unit},,,,{material.ShelfLife}");
            stock($"{name},{material.Need * weeksOnHand:0},,,{holding:0.#####}");
            operation($"buy-{name},{name},{supplier},{lead},{material.Cost},,{material.MinLot},{material.Pack},");
            receipt($"PO-{4101 + index},{supplier},{Now + lead - 1},{name},{ordered},{received}");
        }
    }

    private void AddResources()
    {
        var resource = dataset.Table("resources", "resource,capacity,overtime_capacity,overtime_cost");
        resource($"kettles,72,8,60");
        resource($"jar-line,38,8,90");
        resource($"pot-line,36,6,90");

        // The jar line stops for most of a week, to be serviced.
        dataset.Table("calendar", "resource,period,capacity,overtime_capacity")($"jar-line,{Now + 4},12,0");
    }

    private void AddDemand()
    {
        var history = dataset.Table("demand_history", "period,item,quantity");
        var forecast = dataset.Table("forecasts", "period,item,quantity");
        var order = dataset.Table("orders", "order,customer,period,item,quantity,shipped,late_cost,status");
        var number = 7300;
        foreach (var week in new Span(Now - WeeksOfHistory, Now + Horizon - 1).Periods())
        {
            foreach (var product in Products)
            {
                var expected = Expected(product, week);
                if (week < Now)
                {
                    history($"{week},{product.Name},{expected * random.Factor(0.14):0}");
                    continue;
                }

                forecast($"{week},{product.Name},{expected:0}");
                if (week < Now + 3)
                {
                    // The nearer the week, the more of its forecast has been ordered.
                    var cases = 10 * Math.Round(expected * random.Between(0.4, 0.8) / (1 + (week - Now)) / 10);
                    var customer = Customers[random.Next(Customers.Length)];
                    order($"SO-{++number},{customer},{week},{product.Name},{cases},0,,open");
                }
            }
        }

        // A promotion that the forecast does not know of, in the week after the service. It has a penalty.
        order($"SO-{++number},{Customers[0]},{Now + 5},{Products[2].Name},1500,0,2,open");
    }

    /// <param name="Need">About how much a week uses.</param>
    private sealed record Material(
        string Name,
        string Description,
        string Unit,
        double Cost,
        double Need,
        string Supplier,
        int LeadTime,
        double MinLot,
        double Pack,
        int? ShelfLife = null
    );

    /// <param name="Sales">Cases in an average week.</param>
    /// <param name="SetupGroup">Products of one group follow each other without a changeover.</param>
    private sealed record Product(
        string Name,
        string Description,
        double Price,
        double Sales,
        string SetupGroup,
        (string Item, double Quantity)[] Recipe
    )
    {
        public bool IsChilled => Name.StartsWith("soup", StringComparison.Ordinal);
    }
}
