using Planwright.Gateway.Dashboard;

namespace Planwright.Host.Examples;

internal static class ExampleCatalogue
{
    /// <summary>Each example by name, as a function of its seed. The examples folder holds what seed 0 gives.</summary>
    public static IReadOnlyDictionary<string, Func<int, GeneratedDataset>> All { get; } =
        new OrderedDictionary<string, Func<int, GeneratedDataset>>
        {
            ["agrochemical"] = seed => new Agrochemical(seed).Generate(),
            ["semiconductor"] = seed => new Semiconductor(seed).Generate(),
            ["assemble"] = seed => new AssembleToOrder(seed).Generate(),
            ["chemical-site"] = seed => new ChemicalSite(seed).Generate(),
            ["food"] = seed => new FoodPlant(seed).Generate(),
        };

    /// <summary>The same, as the dashboard offers them.</summary>
    public static Samples Samples { get; } =
        new(
            [
                Sample(
                    "agrochemical",
                    "Agrochemicals",
                    "A short season, forecasts that are often wrong, and lines that products share."
                ),
                Sample(
                    "semiconductor",
                    "Semiconductors",
                    "A network of plants and stages, on which safety stock and the plan are settled together."
                ),
                Sample(
                    "assemble",
                    "Assembly to order",
                    "Components are made ahead, and products assembled once orders are known."
                ),
                Sample("chemical-site", "A chemical site", "Linked plants that often make less than was planned."),
                Sample(
                    "food",
                    "A food plant",
                    "Least lots, changeovers, shelf lives and open orders, planned by the week."
                ),
            ],
            () => WorkbookExample.Of(Starter.Generate())
        );

    private static Sample Sample(string name, string title, string description) =>
        new(name, title, description, () => All[name](0).Files);
}
