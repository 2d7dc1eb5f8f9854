using Planwright.Contracts;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// Which variables belong to each operation and stock point. All others, such as overtime or the ages of stock, are
/// found through the rows that they share with those. So a new rule of the model needs nothing here.
/// </summary>
internal sealed class VariableMap
{
    private readonly PlanModel model;
    private readonly bool[] isOwned;
    private readonly int[][] choices;
    private readonly int[][] starts;
    private readonly int[][] ofPoints;

    public VariableMap(PlanModel model)
    {
        this.model = model;
        isOwned = new bool[model.Program.VariableCount];
        var whole = model.Program.Integers.ToHashSet();
        var sales = model.Sales.ToLookup(sale => sale.Point, sale => sale.Sold);
        var all = Grid.Row(model.Starts.Count, operation =>
            Own(
                model.Starts[operation],
                model.FirmStarts[operation],
                model.SetUp.GetValueOrDefault(operation),
                model.ExtraLots.GetValueOrDefault(operation),
                model.Packs.GetValueOrDefault(operation)
            )
        );
        choices = Array.ConvertAll(all, variables => Array.FindAll(variables, whole.Contains));
        starts = Array.ConvertAll(all, variables => Array.FindAll(variables, variable => !whole.Contains(variable)));
        ofPoints = Grid.Row(model.Stock.Count, point => Own([model.Stock[point], .. sales[point]]));
    }

    public bool HasChoices(int operation) => choices[operation].Length > 0;

    /// <summary>The whole-number variables of an operation.</summary>
    public IEnumerable<int> Choices(int operation, PeriodRange periods) => Within(choices[operation], periods);

    /// <summary>An operation's starts, with the stock and sales that they move from then on.</summary>
    public IEnumerable<int> Flows(int index, PeriodRange periods)
    {
        var operation = model.Network.Operations[index];
        var onward = periods with { Last = model.Tree.Periods - 1 };
        return operation
            .Inputs.Select(input => input.Point)
            .Concat(operation.ByProducts.Select(output => output.Point))
            .Append(operation.Output)
            .SelectMany(point => Within(ofPoints[point], onward))
            .Concat(Within(starts[index], periods));
    }

    /// <summary>Adds the variables that belong to nothing and that rows tie to these, from a period on.</summary>
    public int[] WithFollowers(HashSet<int> free, ColumnIndex columns, int first)
    {
        var waiting = new Stack<int>(free);
        var seen = new HashSet<int>();
        while (waiting.TryPop(out var variable))
        {
            foreach (var row in columns.RowsOf(variable))
            {
                foreach (var other in seen.Add(row) ? columns.Program.VariablesIn(row) : [])
                {
                    // A variable beyond the model's own is a search's slack.
                    var follows = other >= isOwned.Length || (!isOwned[other] && !(model.Periods[other] < first));
                    if (follows && free.Add(other))
                    {
                        waiting.Push(other);
                    }
                }
            }
        }

        return [.. free.Order()];
    }

    private IEnumerable<int> Within(int[] variables, PeriodRange periods) =>
        variables.Where(variable => model.Periods[variable] is not { } period || periods.Contains(period));

    private int[] Own(params IEnumerable<Quantity?> quantities)
    {
        var variables = new HashSet<int>();
        foreach (var quantity in quantities.OfType<Quantity>().Distinct())
        {
            foreach (var moment in quantity.Moments)
            {
                quantity[moment].Flatten((variable, _) => variables.Add(variable));
            }
        }

        foreach (var variable in variables)
        {
            isOwned[variable] = true;
        }

        return [.. variables];
    }
}

/// <summary>Both ends are included, and may lie outside the horizon.</summary>
internal readonly record struct PeriodRange(int First, int Last)
{
    public bool Contains(int period) => period >= First && period <= Last;

    public PeriodRange Widened(int periods) => new(First - periods, Last + periods);
}
