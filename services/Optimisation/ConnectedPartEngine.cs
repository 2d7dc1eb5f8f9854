using Planwright.Contracts.Options;
using Planwright.Optimisation.Decomposition;

namespace Planwright.Optimisation;

/// <summary>
/// Solves only the part of one program that some variables can still affect once others are held. The rest is left at
/// 0 and outside the objective, so two solutions can be compared, but neither solves the whole.
/// </summary>
/// <param name="engine">It stays the caller's to dispose of.</param>
/// <param name="held">Values by variable.</param>
internal sealed class ConnectedPartEngine(
    IEngine engine,
    IReadOnlyDictionary<int, double> held,
    IReadOnlyList<int> seeds
) : IEngine
{
    private Part? part;

    public Solution Solve(LinearProgram program, SolveLimits limits)
    {
        part = part?.WholeRows == program.RowCount ? part : Extract(program);
        var (small, variables, rows, _) = part;
        foreach (var (number, variable) in variables.Keys.Index())
        {
            small.Lower[number] = program.Lower[variable];
            small.Upper[number] = program.Upper[variable];
            small.Objective[number] = program.Objective[variable];
        }

        foreach (var (number, (row, standing)) in rows.Index())
        {
            small.RowLower[number] = program.RowLower[row] - standing;
            small.RowUpper[number] = program.RowUpper[row] - standing;
        }

        small.Integers.Clear();
        small.Integers.AddRange(program.Integers.Where(variables.ContainsKey).Select(variable => variables[variable]));
        var solution = engine.Solve(small, limits);
        var values = Spread(solution.Values, variables.Keys, program.VariableCount);
        foreach (var (variable, value) in held.Where(_ => solution.Found))
        {
            values[variable] = value;
        }

        return solution with
        {
            Values = values,
            ReducedCosts = Spread(solution.ReducedCosts, variables.Keys, program.VariableCount),
            RowDuals = Spread(solution.RowDuals, rows.Select(row => row.Row), program.RowCount),
        };
    }

    public Engine NameFor(LinearProgram program) => engine.NameFor(program);

    public void Dispose() => part = null;

    private static double[] Spread(double[] figures, IEnumerable<int> positions, int length)
    {
        var whole = new double[figures.Length == 0 ? 0 : length];
        foreach (var (figure, position) in figures.Zip(positions))
        {
            whole[position] = figure;
        }

        return whole;
    }

    private Part Extract(LinearProgram program)
    {
        var small = new LinearProgram();
        var variables = new OrderedDictionary<int, int>();
        var rows = new List<(int Row, double Standing)>();
        var isReached = Reached(program);
        foreach (var variable in Enumerable.Range(0, program.VariableCount).Where(variable => isReached[variable]))
        {
            variables[variable] = small.CopyVariable(program, variable);
        }

        small.Ratios.UnionWith(program.Ratios.Where(variables.ContainsKey).Select(variable => variables[variable]));
        for (var row = 0; row < program.RowCount; row++)
        {
            var entries = program
                .EntriesOf(row)
                .Select(entry => (Variable: program.EntryVariables[entry], Factor: program.EntryCoefficients[entry]));
            if (entries.Any(entry => isReached[entry.Variable]))
            {
                small.Require(
                    entries
                        .Where(entry => isReached[entry.Variable])
                        .Total(entry => entry.Factor * new Variable(variables[entry.Variable])) >= 0
                );
                rows.Add((row, entries.Sum(entry => entry.Factor * held.GetValueOrDefault(entry.Variable))));
            }
        }

        return new Part(small, variables, rows, program.RowCount);
    }

    /// <summary>By variable: whether rows join it to a seed without passing through a held one.</summary>
    private bool[] Reached(LinearProgram program)
    {
        var components = new ConnectedComponents(program);
        for (var row = 0; row < program.RowCount; row++)
        {
            int? first = null;
            foreach (var variable in program.VariablesIn(row))
            {
                if (!held.ContainsKey(variable))
                {
                    components.Join(first ??= variable, variable);
                }
            }
        }

        var seeded = seeds.Select(components.RootOf).ToHashSet();
        return
        [
            .. Enumerable
                .Range(0, program.VariableCount)
                .Select(variable => seeded.Contains(components.RootOf(variable))),
        ];
    }

    /// <param name="Variables">Their numbers here, by their numbers in the whole.</param>
    /// <param name="Rows">Each with what the held variables add to it.</param>
    private sealed record Part(
        LinearProgram Program,
        OrderedDictionary<int, int> Variables,
        List<(int Row, double Standing)> Rows,
        int WholeRows
    );
}
