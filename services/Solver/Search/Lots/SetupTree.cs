namespace Planwright.Solver.Search.Lots;

/// <summary>
/// Branch and bound over setups. It takes up the open node with the least bound, and dives from there.
/// </summary>
internal sealed class SetupTree(LotProblem problem, WorkCounter effort, Incumbent best)
{
    /// <summary>
    /// Open nodes take some hundred bytes for each row of the master solution. Past this many rows in all, the search
    /// goes depth first.
    /// </summary>
    private const int MostOpenRows = 3_000_000;

    private readonly LotMasterProblem master = new(problem, effort);
    private readonly Branching branching = new(problem, effort, best);
    private readonly PriorityQueue<Node, double> open = new();
    private readonly Stack<Node> urgent = [];

    /// <summary>The child that the dive goes on to, whose basis the master solution still holds.</summary>
    private Node? next;

    /// <summary>The least bound of any node that was closed.</summary>
    private double closed;

    public bool IsDone => next is null && urgent.Count == 0 && open.Count == 0;

    /// <summary>No plan in this tree costs less.</summary>
    public double Bound =>
        urgent
            .Append(next)
            .Append(open.Count > 0 ? open.Peek() : null)
            .Min(node => Math.Min(closed, node?.Bound ?? closed));

    /// <summary>By lot: how far the last master solution that was solved sets it up.</summary>
    public double[] SetUp { get; } = new double[problem.Lots.Length];

    /// <summary>Starts afresh on the plans that keep these choices. What branching has learnt stays.</summary>
    public void Plant(SetupChoice[] choices, MasterBasis basis)
    {
        open.Clear();
        urgent.Clear();
        next = null;
        closed = double.PositiveInfinity;
        urgent.Push(new Node(choices, basis, 0, null));
    }

    /// <summary>
    /// Searches one node. One that cannot be solved is closed too, and its bound then holds down the tree's.
    /// </summary>
    public void Step()
    {
        var node = next ?? (urgent.Count > 0 ? urgent.Pop() : open.Dequeue());
        var isLoaded = next is not null;
        next = null;
        if (node.Bound >= best.Cutoff || !(isLoaded || master.Restore(node.Basis)))
        {
            closed = Math.Min(closed, node.Bound);
            return;
        }

        var costBefore = master.Cost;
        var isSolved = master.Solve(node.Choices, best.Cutoff);
        var bound = Math.Max(node.Bound, master.Bound(node.Choices));
        if (node.Fork is { } taken)
        {
            branching.Learn(taken, node.Choices[taken.Lot], costBefore, master.Cost);
        }

        if (isSolved)
        {
            master.Average(_ => 1, SetUp);
            if (branching.Choose(master, SetUp, node.Choices) is { } fork)
            {
                Split(node, fork, bound);
                return;
            }

            best.Take(master, SetUp);
        }

        closed = Math.Min(closed, bound);
    }

    private void Split(Node node, BranchCandidate fork, double bound)
    {
        var basis = master.Save();
        var (first, second) =
            fork.IfSetUp <= fork.IfIdle ? (SetupChoice.SetUp, SetupChoice.Idle) : (SetupChoice.Idle, SetupChoice.SetUp);
        next = Child(first);
        if (open.Count < MostOpenRows / problem.Rows)
        {
            open.Enqueue(Child(second), bound);
        }
        else
        {
            urgent.Push(Child(second));
        }

        Node Child(SetupChoice choice)
        {
            SetupChoice[] choices = [.. node.Choices];
            choices[fork.Lot] = choice;
            return new Node(choices, basis, bound, fork);
        }
    }

    /// <param name="Basis">Its parent's.</param>
    /// <param name="Fork">The one that led to it.</param>
    private sealed record Node(SetupChoice[] Choices, MasterBasis Basis, double Bound, BranchCandidate? Fork);
}
