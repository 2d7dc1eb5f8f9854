using Planwright.Contracts;

namespace Planwright.Optimisation.Decomposition;

/// <summary>
/// Seeks the prices at which blocks, each on its own, use just what the links allow. What they earn at any prices, with
/// the worth of the links, bounds the whole program, and the best prices give the least bound.
/// </summary>
/// <param name="weight">How many of the program's blocks each of these stands for.</param>
internal sealed class PriceSearch(
    IReadOnlyList<Block> blocks,
    double weight,
    Block shared,
    IReadOnlyList<LinkBounds> links,
    SolveLimits limits
)
{
    private const int MostRounds = 60;

    /// <summary>
    /// The share of the way to the master's prices that a round goes, until the master has earned trust (Wentges 1997).
    /// </summary>
    private const double WaryStride = 0.5;

    // Shares of the gain that the master foresaw. A fair one widens the range, and a good one earns trust for the next
    // round.
    private const double FairGain = 0.3;
    private const double GoodGain = 0.7;

    /// <summary>
    /// Moves the range until it promises less than <paramref name="gap"/>, and leaves the blocks solved at its centre.
    /// </summary>
    /// <returns>False if a block has no optimum, or time ran out.</returns>
    public bool Narrow(BoxStep range, double gap)
    {
        using var master = new MasterProblem(shared.Subprogram, links, blocks.Count, weight);
        var tried = range.Centre;
        var stride = WaryStride;
        if (BoundAt(tried, master) is not { } least)
        {
            return false;
        }

        for (var round = 0; round < MostRounds; round++)
        {
            if (master.Blend(range, limits) is not var (hoped, wanted) || least - hoped <= gap * Math.Abs(least))
            {
                break;
            }

            tried = Grid.Row(links.Count, link =>
                links[link].Valid(double.Lerp(range.Centre[link], wanted[link], stride))
            );
            if (BoundAt(tried, master) is not { } bound)
            {
                return false;
            }

            var gain = (least - bound) / (stride * (least - hoped));
            range.Adapt(wanted, paidOff: gain > FairGain);
            stride = gain > GoodGain ? 1 : WaryStride;
            if (bound < least)
            {
                least = bound;
                range.Centre = tried;
            }
        }

        return tried == range.Centre || BoundAt(range.Centre, master) is not null;
    }

    /// <summary>
    /// Each block has an engine of its own, so its answer does not depend on the order in which threads take them.
    /// </summary>
    private double? BoundAt(double[] prices, MasterProblem master)
    {
        var answers = new Proposal?[blocks.Count];
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = Environment.ProcessorCount,
            CancellationToken = limits.Cancellation,
        };
        Parallel.For(0, blocks.Count, threads, (block, loop) =>
        {
            answers[block] = blocks[block].Propose(prices, limits);
            if (answers[block] is null)
            {
                loop.Stop();
            }
        });
        var proposals = answers.OfType<Proposal>().ToList();
        if (proposals.Count < blocks.Count || shared.Propose(prices, limits) is not { } ofShared)
        {
            return null;
        }

        master.Offer(proposals);
        return weight * proposals.Sum(proposal => proposal.NetGain(prices))
            + ofShared.NetGain(prices)
            + links.Zip(prices, (link, price) => link.WorthAt(price)).Sum();
    }
}
