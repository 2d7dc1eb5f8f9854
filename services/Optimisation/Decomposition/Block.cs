using Planwright.Optimisation.Highs;

namespace Planwright.Optimisation.Decomposition;

/// <summary>
/// A subprogram that pays for its use of the links in place of keeping them. Each solve starts from the last.
/// </summary>
internal sealed class Block(Subprogram subprogram) : IDisposable
{
    /// <summary>HiGHS refuses a coefficient from this size on, and a use becomes one in the master.</summary>
    private const double LargestUse = 1e15;

    private readonly HighsModel model = new();
    private readonly int[] links = [.. subprogram.LinkEntries.Select(entry => entry.Link).Distinct()];
    private readonly double[] gains = new double[subprogram.Program.VariableCount];
    private readonly double[] values = new double[subprogram.Program.VariableCount];
    private bool isLoaded;
    private Basis? borrowed;

    public Subprogram Subprogram => subprogram;

    /// <summary>Items and sites are often built alike, and then much of one's basis suits another.</summary>
    public void StartLikeOneOf(IEnumerable<Block> solved) =>
        borrowed = solved.FirstOrDefault(other => IsBuiltAlike(other.Subprogram.Program))?.model.ReadBasis();

    /// <returns>The best answer to these prices; null if there is none, or time ran out.</returns>
    public Proposal? Propose(double[] prices, SolveLimits limits)
    {
        var algorithm = isLoaded || borrowed is not null ? Algorithm.Repricing : Algorithm.DualSimplex;
        if (!isLoaded)
        {
            Load();
        }

        Charge(prices);
        if (model.Run(algorithm, limits) is not (ModelStatus.Optimal or ModelStatus.Empty))
        {
            return null;
        }

        var proposal = Read(prices.Length);
        return Array.TrueForAll(proposal.Uses, use => Math.Abs(use) < LargestUse) ? proposal : null;
    }

    /// <summary>Writes the basis of the last proposal into that of the whole program.</summary>
    public void CopyBasisTo(Basis whole)
    {
        var basis = model.ReadBasis();
        Scatter(basis.Variables, subprogram.Part.Variables, whole.Variables);
        Scatter(basis.Rows, subprogram.Part.Rows, whole.Rows);

        static void Scatter(BasisStatus[] statuses, List<int> places, BasisStatus[] into)
        {
            foreach (var (index, place) in places.Index())
            {
                into[place] = statuses[index];
            }
        }
    }

    public void Dispose() => model.Dispose();

    private bool IsBuiltAlike(LinearProgram other) =>
        other.VariableCount == subprogram.Program.VariableCount
        && other.RowStarts.SequenceEqual(subprogram.Program.RowStarts)
        && other.EntryVariables.SequenceEqual(subprogram.Program.EntryVariables);

    private void Load()
    {
        model.Load(subprogram.Program);
        isLoaded = true;
        if (borrowed is not null)
        {
            model.StartFrom(borrowed);
        }
    }

    private void Charge(double[] prices)
    {
        subprogram.Program.Objective.CopyTo(gains);
        foreach (var (link, variable, coefficient) in subprogram.LinkEntries)
        {
            gains[variable] -= prices[link] * coefficient;
        }

        model.SetGains(0, gains);
    }

    private Proposal Read(int linkCount)
    {
        model.ReadValues(values);
        var gain = 0.0;
        var uses = new double[linkCount];
        for (var variable = 0; variable < values.Length; variable++)
        {
            gain += subprogram.Program.Objective[variable] * values[variable];
        }

        foreach (var (link, variable, coefficient) in subprogram.LinkEntries)
        {
            uses[link] += coefficient * values[variable];
        }

        return new Proposal(gain, links, Array.ConvertAll(links, link => uses[link]));
    }
}
