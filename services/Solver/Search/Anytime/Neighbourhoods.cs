using Planwright.Contracts;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <param name="Variables">All that are free, in order.</param>
/// <param name="Choices">How many of them are setups and packs.</param>
internal sealed record Neighbourhood(NeighbourhoodKind Kind, List<int> Operations, int[] Variables, int Choices);

/// <summary>
/// Draws parts of a plan to decide again: a window of periods, for operations that supply each other or share a
/// resource (Helber and Sahling 2010). The operations around them keep their setups, but may change their quantities.
/// </summary>
internal sealed class Neighbourhoods
{
    /// <summary>Quantities are free for this many periods either side of the window.</summary>
    private const int Margin = 3;

    /// <summary>In a program with no more variables than this, every operation's quantities are free.</summary>
    private const int SmallProgram = 5000;

    /// <summary>The least visited of this many places is the next to be searched.</summary>
    private const int Candidates = 8;

    private readonly PlanModel model;
    private readonly VariableMap map;
    private readonly Random random;
    private readonly int periods;
    private readonly int[] deciding;
    private readonly int[][] onResource;
    private readonly ILookup<Quantity, int> sharingSetUp;

    /// <summary>How often each operation's choices in each period have been free.</summary>
    private readonly int[][] visits;

    public Neighbourhoods(PlanModel model, Random random)
    {
        this.model = model;
        this.random = random;
        var operations = model.Network.Operations;
        map = new VariableMap(model);
        periods = model.Tree.Periods;
        deciding = [.. Enumerable.Range(0, operations.Count).Where(map.HasChoices)];
        var loads = operations
            .SelectMany((operation, index) => operation.Loads.Select(load => (load.Resource, Operation: index)))
            .ToLookup(load => load.Resource, load => load.Operation);
        onResource = Grid.Row(model.Network.Resources.Count, resource => loads[resource].ToArray());
        sharingSetUp = model.SetUp.ToLookup(setUp => setUp.Value, setUp => setUp.Key);
        visits = Grid.Of<int>(operations.Count, periods);
    }

    public static bool IsSmall(PlanModel model) => model.Program.VariableCount <= SmallProgram;

    public Neighbourhood Draw(NeighbourhoodKind kind, ColumnIndex columns)
    {
        var (seed, period) = LeastVisited();
        var first = Math.Clamp(period - random.Next(kind.Periods), 0, periods - kind.Periods);
        var window = new PeriodRange(first, first + kind.Periods - 1);
        var operations = Grow(seed, kind, window);
        var free = ChoicesOf(operations, window);
        while (free.Count < kind.Size && (window.First > 0 || window.Last < periods - 1))
        {
            window =
                window.Last < periods - 1
                    ? window with
                    {
                        Last = window.Last + 1,
                    }
                    : window with
                    {
                        First = window.First - 1,
                    };
            free = ChoicesOf(operations, window);
        }

        var choices = free.Count;
        foreach (var operation in operations)
        {
            for (var visited = window.First; visited <= window.Last; visited++)
            {
                visits[operation][visited]++;
            }
        }

        var wider = window.Widened(Margin);
        AddFlows(free, operations, wider);
        return new(kind, operations, map.WithFollowers(free, columns, wider.First), choices);
    }

    private (int Operation, int Period) LeastVisited() =>
        Grid.Row(Candidates, _ => (Operation: deciding[random.Next(deciding.Length)], Period: random.Next(periods)))
            .MinBy(place => visits[place.Operation][place.Period]);

    private HashSet<int> ChoicesOf(IEnumerable<int> operations, PeriodRange window) =>
        [.. operations.SelectMany(operation => map.Choices(operation, window))];

    /// <summary>
    /// Adds related operations at random until there are choices enough, and any others if those run out.
    /// </summary>
    private List<int> Grow(int seed, NeighbourhoodKind kind, PeriodRange window)
    {
        var chosen = new List<int>();
        var choices = new HashSet<int>();
        var reached = new HashSet<int> { seed };
        List<int> frontier = [seed];
        var relation = kind.Relation;
        while (choices.Count < kind.Size && frontier.Count > 0)
        {
            var next = random.Next(frontier.Count);
            var operation = frontier[next];
            frontier[next] = frontier[^1];
            frontier.RemoveAt(frontier.Count - 1);
            foreach (var member in WithSameSetUp(operation).Except(chosen).ToList())
            {
                chosen.Add(member);
                choices.UnionWith(map.Choices(member, window));
            }

            frontier.AddRange(Related(operation, relation).Where(reached.Add));
            if (frontier.Count == 0)
            {
                frontier.AddRange(chosen.SelectMany(each => Related(each, Relation.Both)).Where(reached.Add));
            }

            if (frontier.Count == 0)
            {
                frontier.AddRange(deciding.Where(reached.Add));
            }
        }

        return chosen;
    }

    private IEnumerable<int> WithSameSetUp(int operation) =>
        model.SetUp.TryGetValue(operation, out var setUp) ? sharingSetUp[setUp] : [operation];

    /// <summary>
    /// Only a few of each sort, or the many users of one material or resource would crowd out the rest.
    /// </summary>
    private IEnumerable<int> Related(int index, Relation relation)
    {
        var operation = model.Network.Operations[index];
        var graph = model.Problem.Graph;
        var byBill = Suppliers(index)
            .Concat(graph.Sources[operation.Output])
            .Concat(Few([.. graph.Uses[operation.Output].Select(use => use.Operation)]));
        var byResource = operation.Loads.SelectMany(load => Few(onResource[load.Resource]));
        return relation switch
        {
            Relation.Bill => byBill,
            Relation.Resource => byResource,
            _ => byBill.Concat(byResource),
        };
    }

    private int[] Few(int[] operations) => operations.Length <= 4 ? operations : random.GetItems(operations, 4);

    private IEnumerable<int> Suppliers(int operation) =>
        model.Network.Operations[operation].Inputs.SelectMany(input => model.Problem.Graph.Sources[input.Point]);

    private void AddFlows(HashSet<int> free, List<int> operations, PeriodRange window)
    {
        var added = new HashSet<int>();
        var isSmall = IsSmall(model);
        foreach (var operation in isSmall ? Enumerable.Range(0, model.Starts.Count) : operations)
        {
            Add(operation);
        }

        var most = 2 * free.Count;
        var around = operations
            .SelectMany(Suppliers)
            .Concat(operations.SelectMany(operation => Related(operation, Relation.Both)));
        foreach (var operation in around.TakeWhile(_ => !isSmall && free.Count < most))
        {
            Add(operation);
        }

        // A supplier that has no choices of its own is free to follow.
        void Add(int operation)
        {
            if (added.Add(operation))
            {
                free.UnionWith(map.Flows(operation, window));
                foreach (var supplier in Suppliers(operation).Where(supplier => !map.HasChoices(supplier)))
                {
                    Add(supplier);
                }
            }
        }
    }
}
