using Planwright.Host.Examples;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>The adaptive plan against the deterministic one, from the dataset to the checked plan.</summary>
internal static class Adaptive
{
    private const int Products = 55;

    public static Task RunAsync(string[] arguments)
    {
        foreach (var products in new[] { Products, Measure.Size(arguments, 10) * Products })
        {
            var dataset = Tables.Of(new Agrochemical(seed: 0, products).Generate().Files).Read();
            var (adaptive, deterministic) = Measure.InTurns(
                () => dataset.Plan("--method adaptive"),
                () => dataset.Plan("--method deterministic"),
                rounds: 3
            );
            Report.Side($"{products} products, adaptive", adaptive.Cost);
            Report.Side($"{products} products, deterministic", deterministic.Cost);
            Report.Ratio("Adaptive over deterministic (target: 3)", adaptive.Cost, deterministic.Cost);
        }

        return Task.CompletedTask;
    }
}
