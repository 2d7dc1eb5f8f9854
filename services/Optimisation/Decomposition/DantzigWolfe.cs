using Planwright.Optimisation.Highs;

namespace Planwright.Optimisation.Decomposition;

/// <summary>
/// Finds a start for a large program block by block (Dantzig and Wolfe 1960). The caller still solves the whole program
/// from it, so the tolerances and guesses in here decide how soon the optimum comes, and never what it is worth.
/// </summary>
internal static class DantzigWolfe
{
    // Prices are first sought on about twelve blocks, or on an eighth of them if that is more.
    private const int SmallestSample = 12;
    private const int WidestSpacing = 8;

    /// <summary>A sample's prices are only roughly the whole's, however well they are found.</summary>
    private const double SampleGap = 3e-3;

    /// <returns>Null if a block has no optimum, or time ran out.</returns>
    public static PricedBasis? FindStart(LinearProgram program, BlockStructure structure, SolveLimits limits)
    {
        var parts = Subprogram.Split(program, structure).ConvertAll(subprogram => new Block(subprogram));
        try
        {
            var links = structure
                .Links.Select(row => new LinkBounds(program.RowLower[row], program.RowUpper[row]))
                .ToList();
            var range = BoxStep.AroundZero(program, structure.Links);
            var blocks = parts[..^1];
            var shared = parts[^1];
            if (
                !LearnFromSample(blocks, shared, links, range, limits)
                || !new PriceSearch(blocks, 1, shared, links, limits).Narrow(range, FinalGap(program))
            )
            {
                return null;
            }

            var basis = new Basis(new BasisStatus[program.VariableCount], new BasisStatus[program.RowCount]);
            parts.ForEach(part => part.CopyBasisTo(basis));
            return new PricedBasis(basis, [.. structure.Links.Zip(range.Centre)]);
        }
        finally
        {
            parts.ForEach(part => part.Dispose());
        }
    }

    /// <summary>
    /// A round costs about as much as a hundred pivots on the whole program, whatever its size. But the same gap leaves
    /// more pivots to do in a larger program, which is therefore worth closer prices.
    /// </summary>
    private static double FinalGap(LinearProgram program) => 2.0 / program.VariableCount;

    /// <summary>
    /// The first rounds move prices far, which costs many pivots. So only a few blocks take part, and lend the rest
    /// their bases.
    /// </summary>
    private static bool LearnFromSample(
        List<Block> blocks,
        Block shared,
        List<LinkBounds> links,
        BoxStep range,
        SolveLimits limits
    )
    {
        var spacing = Math.Min(blocks.Count / SmallestSample, WidestSpacing);
        if (spacing < 2)
        {
            return true;
        }

        var sample = blocks.Where((_, index) => index % spacing == 0).ToList();
        if (
            !new PriceSearch(sample, (double)blocks.Count / sample.Count, shared, links, limits).Narrow(
                range,
                SampleGap
            )
        )
        {
            return false;
        }

        range.Restart();
        foreach (var block in blocks.Except(sample))
        {
            block.StartLikeOneOf(sample);
        }

        return true;
    }
}
