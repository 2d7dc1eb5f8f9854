using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Uncertainty.Modelling;
using Level = System.Collections.Generic.IReadOnlyList<(double Probability, double[] Demand)>;

namespace Planwright.Uncertainty.Trees;

/// <summary>
/// A multistage tree from past demand (Gioia, Fadda and Brandimarte, section 4.3). Periods are taken to be independent.
/// </summary>
internal sealed class MultistageTree(Dataset dataset, KnownDemand known, RunOptions options, Diagnostics diagnostics)
{
    /// <summary>
    /// Pooling multiplies the observations by the length of the season. A solve's time grows faster than its branches,
    /// so they are capped.
    /// </summary>
    private const int MostPooledBranches = 48;

    private readonly Period now = dataset.Settings.CurrentPeriod;
    private readonly int season = options.NoSeasonality ? 1 : dataset.Settings.SeasonLength ?? 1;

    public (string Basis, ScenarioTree Tree) Build()
    {
        var first = dataset.Settings.OrdersKnown ? 1 : 0;
        var pooled = options.PoolSeasons && known.History.Count > 0 ? new SeasonalFactors(known, season) : null;
        var wanted = options
            .Branching()
            .Select((branches, level) => (Branches: branches, Seen: Observations(now + first + level, pooled)))
            .ToList();
        var counts = wanted.ConvertAll(level =>
            Math.Min(level.Seen.Count, level.Branches ?? (pooled is null ? int.MaxValue : MostPooledBranches))
        );
        var shape = $"a tree of {string.Join(" × ", counts)} branches";
        TreeSize.Check(dataset, first + NodeCount(counts), shape);

        List<Level> levels = dataset.Settings.OrdersKnown ? [Root(pooled)] : [];
        levels.AddRange(
            wanted.Zip(counts, (level, count) =>
                pooled is null
                    ? ScenarioReduction.To(count, level.Seen)
                    : ScenarioReduction.KeepingDistribution(count, level.Seen)
            )
        );
        var knowledge = dataset.Settings.OrdersKnown
            ? InformationStructure.OfSamePeriod
            : InformationStructure.OfEarlierPeriods;
        return ($"{shape}, from the demand {Origin(pooled)}", ScenarioTree.Branching(now, levels, knowledge));
    }

    private static double NodeCount(List<int> branches)
    {
        var leaves = 1.0;
        var nodes = 0.0;
        foreach (var count in branches)
        {
            leaves *= count;
            nodes += leaves;
        }

        return nodes;
    }

    private string Origin(SeasonalFactors? pooled)
    {
        if (pooled is not null)
        {
            return "of all past periods, rescaled to the season";
        }

        return season > 1 ? "at the same place in earlier seasons" : "of all past periods";
    }

    private Level Root(SeasonalFactors? pooled)
    {
        if (known.HasOrders)
        {
            return [(1, Grid.Row(known.MarketCount, market => known.Actual(market, now)))];
        }

        diagnostics.Warnings.Add(
            $"orders_known is yes, but demand_history has no row for {now}, so its mean is taken for the orders."
        );
        return ScenarioReduction.To(1, Observations(now, pooled));
    }

    private List<double[]> Observations(Period period, SeasonalFactors? pooled)
    {
        var past = known.History.Where(earlier => pooled is not null || (period - earlier) % season == 0).ToList();
        if (past.Count == 0)
        {
            throw PlanwrightException.BadInput(
                $"A tree needs past demand at the place of {period} in the season, "
                    + $"and demand_history has {known.History.Count.Counted("period")} with none there. "
                    + $"Add at least {season.Counted("period")} of "
                    + $"history{(known.History.Count > 0 ? ", or use --no-seasonality" : "")}."
            );
        }

        var scale = dataset.DemandOnlyIn?.Contains(period) == false ? 0 : 1;
        return past.ConvertAll(earlier =>
            Grid.Row(known.MarketCount, market =>
                scale * known.Actual(market, earlier) * (pooled?.Rescaling(market, earlier, period) ?? 1)
            )
        );
    }
}
