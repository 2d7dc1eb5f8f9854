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
        };
}
