using Planwright.Contracts;

namespace Planwright.Optimisation.Decomposition;

/// <summary>
/// A program seen as blocks, such as items or sites, that only a few rows tie together, such as shared capacities.
/// </summary>
/// <param name="Shared">
/// What is too small to be a block: overtime, say, or the stock of a material that many items use.
/// </param>
/// <param name="Links">The rows that reach into more than one part.</param>
internal sealed record BlockStructure(IReadOnlyList<ProgramPart> Blocks, ProgramPart Shared, IReadOnlyList<int> Links)
{
    /// <summary>One more link costs about as much as this many more variables in the largest block.</summary>
    private const int LinkWeight = 20;

    /// <summary>
    /// With fewer blocks, or more of the rows outside them, the search for prices costs more than it saves.
    /// </summary>
    private const int FewestBlocks = 4;
    private const double MostRowsOutside = 0.05;

    private const int SmallestBlock = 16;

    /// <summary>
    /// Beyond about this many, neighbours are solved together, since each block costs an engine and a row of the
    /// master.
    /// </summary>
    private const int MostBlocks = 1000;

    /// <returns>Null if the program has no such structure.</returns>
    public static BlockStructure? Of(LinearProgram program)
    {
        // A row that is shared has an entry for each of its users, so links are looked for among the longest rows.
        var byLength = Enumerable
            .Range(0, program.RowCount)
            .GroupBy(row => program.VariablesIn(row).Length)
            .OrderBy(rows => rows.Key)
            .ToList();
        var components = new ConnectedComponents(program);
        foreach (var row in byLength.Take(LengthsToKeep(program, byLength)).SelectMany(rows => rows))
        {
            components.Join(row);
        }

        var structure = Divide(program, components);
        var isWorthIt =
            FewestBlocks * components.Largest <= program.VariableCount
            && structure.Blocks.Count >= FewestBlocks
            && structure.Links.Count + structure.Shared.Rows.Count <= MostRowsOutside * program.RowCount
            && !structure.Links.Any(row => DefinesAFigure(program, row));
        return isWorthIt ? structure : null;
    }

    /// <summary>
    /// A row with a free variable sums something up, as a scenario's profit. Its price would move every block's gains.
    /// </summary>
    private static bool DefinesAFigure(LinearProgram program, int row) =>
        program.VariablesIn(row).ToArray().Any(variable => double.IsNegativeInfinity(program.Lower[variable]));

    /// <summary>
    /// How many of the lengths, from the shortest up, give the best balance between few links and small blocks.
    /// </summary>
    private static int LengthsToKeep(LinearProgram program, List<IGrouping<int, int>> byLength)
    {
        var components = new ConnectedComponents(program);
        var rowsLeft = program.RowCount;
        var best = (Cost: long.MaxValue, Lengths: 0);
        foreach (var (index, rows) in byLength.Index())
        {
            foreach (var row in rows)
            {
                components.Join(row);
                rowsLeft--;
            }

            var cost = components.Largest + (long)LinkWeight * rowsLeft;
            best = cost < best.Cost ? (cost, index + 1) : best;
        }

        return best.Lengths;
    }

    private static BlockStructure Divide(LinearProgram program, ConnectedComponents components)
    {
        var blocks = new List<ProgramPart>();
        var shared = new ProgramPart([], []);
        var links = new List<int>();
        var partOfRoot = new Dictionary<int, ProgramPart>();
        var room = 0;
        var partOf = Grid.Row(program.VariableCount, variable =>
            components.SizeOf(variable) < SmallestBlock ? shared : BlockOf(components.RootOf(variable))
        );
        foreach (var (variable, part) in partOf.Index())
        {
            part.Variables.Add(variable);
        }

        for (var row = 0; row < program.RowCount; row++)
        {
            (OnlyPartIn(program.VariablesIn(row))?.Rows ?? links).Add(row);
        }

        return new BlockStructure(blocks, shared, links);

        ProgramPart BlockOf(int root)
        {
            if (partOfRoot.TryGetValue(root, out var known))
            {
                return known;
            }

            if (room <= 0)
            {
                blocks.Add(new ProgramPart([], []));
                room = program.VariableCount / MostBlocks;
            }

            room -= components.SizeOf(root);
            return partOfRoot[root] = blocks[^1];
        }

        ProgramPart? OnlyPartIn(ReadOnlySpan<int> variables)
        {
            var first = variables.IsEmpty ? shared : partOf[variables[0]];
            foreach (var variable in variables)
            {
                if (!ReferenceEquals(partOf[variable], first))
                {
                    return null;
                }
            }

            return first;
        }
    }
}
