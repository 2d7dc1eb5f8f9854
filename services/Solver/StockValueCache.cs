using Microsoft.Extensions.Caching.Memory;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using Planwright.Solver.Studies;

namespace Planwright.Solver;

/// <summary>
/// Learned values of stock, kept by all that they depend on, so that a backtest never gets one that saw its future.
/// </summary>
internal sealed class StockValueCache : IDisposable
{
    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 256 });

    public IReadOnlyList<StockValue> For(
        DocumentId<Dataset> version,
        Dataset dataset,
        RunOptions options,
        CancellationToken cancellation
    )
    {
        var training = dataset.Training ?? new TrainingWindow(dataset.Settings.CurrentPeriod);
        var key = (
            version,
            training,
            options.History,
            options.CapacityFactor,
            options.ShortageFactor,
            options.Solver,
            options.Seed
        );
        return cache.GetOrCreate(key, entry =>
        {
            entry.Size = 1;
            using var engine = Engines.Open(options.Solver);
            var limits = new SolveLimits(0, Deadline.In(options.TimeLimit), cancellation);
            return new StockValuation(options.AppliedTo(dataset)).Learn(options.Seed, engine, limits);
        }) ?? [];
    }

    public void Dispose() => cache.Dispose();
}
