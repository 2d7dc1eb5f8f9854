using Planwright.Contracts;

namespace Planwright.Optimisation.Decomposition;

/// <summary>The sets of a program's variables that some of its rows tie together: a union-find forest.</summary>
internal sealed class ConnectedComponents(LinearProgram program)
{
    private readonly int[] parents = Grid.Row(program.VariableCount, variable => variable);
    private readonly int[] sizes = Grid.Row(program.VariableCount, _ => 1);

    public int Largest { get; private set; } = 1;

    /// <summary>The variable that stands for this one's set.</summary>
    public int RootOf(int variable)
    {
        while (parents[variable] != variable)
        {
            variable = parents[variable] = parents[parents[variable]];
        }

        return variable;
    }

    public int SizeOf(int variable) => sizes[RootOf(variable)];

    public void Join(int row)
    {
        var variables = program.VariablesIn(row);
        for (var index = 1; index < variables.Length; index++)
        {
            Join(variables[0], variables[index]);
        }
    }

    public void Join(int variable, int neighbour)
    {
        var one = RootOf(variable);
        var other = RootOf(neighbour);
        if (one != other)
        {
            var (larger, smaller) = sizes[one] >= sizes[other] ? (one, other) : (other, one);
            parents[smaller] = larger;
            sizes[larger] += sizes[smaller];
            Largest = Math.Max(Largest, sizes[larger]);
        }
    }
}
