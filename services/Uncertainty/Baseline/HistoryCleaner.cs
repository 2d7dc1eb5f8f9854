using Planwright.Contracts.Documents;

namespace Planwright.Uncertainty.Baseline;

/// <summary>Sets aside the periods of an item's history that would mislead a forecast.</summary>
internal sealed class HistoryCleaner
{
    /// <summary>A period is compared with this many on each side.</summary>
    private const int Reach = 3;

    /// <summary>A spike is at least this multiple of the periods around it.</summary>
    private const double SpikeRatio = 2;

    /// <summary>And it exceeds them by this multiple of the usual change from one period to the next.</summary>
    private const double SpikeSteps = 6;

    /// <summary>A first period is taken for a part of one if it is below this share of each of the next few.</summary>
    private const double PartShare = 0.6;

    private const int FewestSales = 6;

    /// <summary>
    /// The line between regular and slow demand, in periods per sale (Syntetos, Boylan and Croston 2005).
    /// </summary>
    private const double SlowInterval = 1.32;

    /// <summary>How often the other items sell counts as this many periods of an item's own.</summary>
    private const double BorrowedPeriods = 2;

    private const double IntervalsBeforeLaunch = 3;

    private readonly SalesSeries series;
    private readonly IReadOnlyList<int> cycles;
    private readonly int window;
    private readonly ItemLife[] lives;

    /// <param name="cycles">The lengths of the seasons, shortest first.</param>
    /// <param name="window">How many periods a review looks back.</param>
    public HistoryCleaner(SalesSeries series, IReadOnlyList<int> cycles, int? seasonLength, int window)
    {
        this.series = series;
        this.cycles = cycles;
        this.window = window;
        lives = Lives(seasonLength);
        FirstSale = Array.FindIndex(series.Quantity, quantity => quantity > 0) is >= 0 and var first ? first : null;
    }

    public int? FirstSale { get; }

    public ItemLife LifeAt(int review) => review > 0 ? lives[review - 1] : default;

    /// <summary>The history as the review after the first <paramref name="review"/> periods sees it.</summary>
    /// <param name="usualFrequency">The share of periods with a sale, over all items.</param>
    /// <returns>Null if the item had not sold yet.</returns>
    public CleanHistory? At(int review, double usualFrequency)
    {
        if (!(FirstSale < review))
        {
            return null;
        }

        var life = lives[review - 1];
        var interval = (life.Periods + BorrowedPeriods) / (life.Sales + BorrowedPeriods * usualFrequency);
        var isSlow = interval > SlowInterval;

        // A slow mover was on offer for some time before its first sale.
        var offered = life.Launch - (isSlow ? (int)Math.Round(IntervalsBeforeLaunch * interval) : 0);
        var start = Math.Max(Math.Max(0, offered), review - window);
        var history = new CleanHistory(start, series.Quantity[start..review])
        {
            IsDiscontinued = life.HasEnded,
            IsSlow = isSlow,
        };
        SetAsideEmptyShelves(history);
        if (start == life.Launch && IsPartPeriod(history.Demand))
        {
            SetAside(history, 0, SetAsideReason.PartPeriod);
        }

        SetAsideSpikes(history);
        return history;
    }

    /// <summary>After each period.</summary>
    private ItemLife[] Lives(int? seasonLength)
    {
        var found = new ItemLife[series.Quantity.Length];
        DiscontinuationDetector? silence = null;
        var launch = 0;
        foreach (var (period, quantity) in series.Quantity.Index())
        {
            // An item that comes back after a whole season is in effect a new one.
            if (quantity > 0 && silence is null or { IsFinal: true, OutlastsSeason: true })
            {
                silence = new DiscontinuationDetector(seasonLength);
                launch = period;
            }

            if (quantity > 0 || (quantity == 0 && !series.OutOfStock.Contains(period)))
            {
                silence?.Observe(quantity);
            }

            found[period] = silence is null ? default : new(launch, silence.Periods, silence.Sales, silence.IsFinal);
        }

        return found;
    }

    /// <summary>
    /// Sales from a shelf that ran empty still count if they were no lower than in the periods around.
    /// </summary>
    private void SetAsideEmptyShelves(CleanHistory history)
    {
        if (series.OutOfStock.Count == 0)
        {
            return;
        }

        var demand = history.Demand;
        var empty = Enumerable
            .Range(0, demand.Length)
            .Where(at => series.OutOfStock.Contains(history.Start + at))
            .ToList();
        empty.ForEach(at => demand[at] = double.NaN);
        var overall = demand.Where(quantity => !double.IsNaN(quantity)).DefaultIfEmpty().Average();
        var usual = empty.ConvertAll(at => Around(demand, at) is { Count: > 0 } around ? around.Mean : overall);
        foreach (var (at, expected) in empty.Zip(usual))
        {
            if (series.Quantity[history.Start + at] is > 0 and var sold && sold >= expected)
            {
                demand[at] = sold;
            }
            else
            {
                SetAside(history, at, SetAsideReason.OutOfStock);
            }
        }
    }

    /// <summary>A low first period, followed by steady ones, and not low again a season later.</summary>
    private bool IsPartPeriod(double[] demand)
    {
        if (demand.Length <= Reach)
        {
            return false;
        }

        var next = demand[1..(Reach + 1)];
        return demand[0] < PartShare * next.Min()
            && next.Min() - demand[0] > 3 * Math.Max(next.Max() - next.Min(), Math.Sqrt(next.Min()))
            && !cycles.Any(cycle =>
                cycle + 1 < demand.Length && demand[cycle] < (1 + PartShare) / 2 * demand[cycle + 1]
            );
    }

    private void SetAsideSpikes(CleanHistory history)
    {
        var demand = history.Demand;
        (double Step, double Size)? usual = null;
        for (var at = 0; at < demand.Length; at++)
        {
            if (!StandsOut(demand, at))
            {
                continue;
            }

            usual ??= Usual(demand);
            var (step, size) = usual.Value;
            var level = Around(demand, at).Mean;
            var isSpike =
                demand[at] > level + SpikeSteps * Math.Max(step, Math.Sqrt(level))
                && demand[at] > SpikeRatio * size
                && (level >= size / 2 || demand[at] > SpikeSteps * SpikeRatio * size);
            if (isSpike && !cycles.Any(cycle => MayBeSeasonal(demand, at, cycle)))
            {
                SetAside(history, at, SetAsideReason.Spike);
            }
        }
    }

    /// <summary>Whether about the same place is high in another season, or the place has been seen only once.</summary>
    private static bool MayBeSeasonal(double[] demand, int at, int cycle)
    {
        var others = 0;
        for (var other = at % cycle; other < demand.Length; other += cycle)
        {
            if (other == at || double.IsNaN(demand[other]))
            {
                continue;
            }

            others++;
            var level = Around(demand, at).Mean;
            for (var near = Math.Max(0, other - 1); near <= Math.Min(demand.Length - 1, other + 1); near++)
            {
                var around = Around(demand, near).Mean;
                if (near != at && demand[near] - around > (demand[at] - level) / 4)
                {
                    return true;
                }
            }
        }

        return others == 0 && demand.Length >= cycle;
    }

    private static bool StandsOut(double[] demand, int at) =>
        demand[at] > 0
        && !(at > 0 && demand[at] < SpikeRatio * demand[at - 1])
        && !(at + 1 < demand.Length && demand[at] < SpikeRatio * demand[at + 1])
        && Around(demand, at) is { Count: >= Reach } around
        && demand[at] > SpikeRatio * around.Mean;

    /// <summary>The median change between periods and the median sale; infinite if there are too few sales.</summary>
    private static (double Step, double Size) Usual(double[] demand)
    {
        var sales = Array.FindAll(demand, quantity => quantity > 0);
        if (sales.Length < FewestSales)
        {
            return (double.PositiveInfinity, double.PositiveInfinity);
        }

        var steps = new double[sales.Length - 1];
        for (var index = 0; index < steps.Length; index++)
        {
            steps[index] = Math.Abs(sales[index + 1] - sales[index]);
        }

        Array.Sort(steps);
        Array.Sort(sales);
        return (steps[steps.Length / 2], sales[sales.Length / 2]);
    }

    private static (int Count, double Mean) Around(double[] demand, int at)
    {
        var count = 0;
        var sum = 0.0;
        for (var near = Math.Max(0, at - Reach); near <= Math.Min(demand.Length - 1, at + Reach); near++)
        {
            if (near != at && !double.IsNaN(demand[near]))
            {
                count++;
                sum += demand[near];
            }
        }

        return (count, sum / count);
    }

    private static void SetAside(CleanHistory history, int at, SetAsideReason reason)
    {
        history.Demand[at] = double.NaN;
        history.SetAside.Add(new SetAside(history.Start + at, reason));
    }
}

/// <summary>An item's time on sale, since its first sale or its return.</summary>
/// <param name="Periods">Those in which it could have sold.</param>
/// <param name="Sales">Those in which it did.</param>
internal readonly record struct ItemLife(int Launch, int Periods, int Sales, bool HasEnded);
