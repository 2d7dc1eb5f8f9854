using System.Diagnostics;
using Planwright.Contracts.Text;

namespace Planwright.Benchmarks;

/// <param name="Run">Prints its figures, and throws if the answers of its two sides disagree.</param>
internal sealed record Benchmark(string Name, string Arguments, Func<string[], Task> Run)
{
    /// <summary>
    /// Gives each a process of its own, so that none inherits another's memory or ends the rest by failing.
    /// </summary>
    /// <returns>An exit status.</returns>
    public static async Task<int> RunEachAsync(IEnumerable<Benchmark> benchmarks)
    {
        var failed = new List<string>();
        foreach (var benchmark in benchmarks)
        {
            Console.WriteLine($"\n== {benchmark.Name}");
            using var process = Process.Start(
                Path.Combine(AppContext.BaseDirectory, "Planwright.Benchmarks"),
                benchmark.Name
            );
            await process.WaitForExitAsync();
            if (process.ExitCode != 0)
            {
                failed.Add(benchmark.Name);
            }
        }

        Console.WriteLine(failed is [] ? "\nAll ran, and their answers agree." : $"\nFailed: {failed.Listed()}.");
        return failed is [] ? 0 : 1;
    }
}
