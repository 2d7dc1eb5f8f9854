using Planwright.Common.Optimisation;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Solver.Model;

/// <summary>A model under construction: the quantities that its parts share, and the words that they state their rules in.</summary>
internal sealed class PlanModel
{
    private readonly List<ICurvedRule> curvedRules = [];

    public PlanModel(PlanningProblem problem)
    {
        Problem = problem;
        (Ahead, OnSight) = (Timing.Ahead(Tree), Timing.OnSight(Tree));
        Loads = Grid.Row(Network.Resources.Count, _ => new List<Quantity>());
    }

    public PlanningProblem Problem { get; }

    public Network Network => Problem.Network;

    public ScenarioTree Tree => Problem.Tree;

    public LinearProgram Program { get; } = new();

    public Timing Ahead { get; }

    public Timing OnSight { get; }

    /// <summary>What each operation starts before any recourse.</summary>
    public List<Quantity> FirmStarts { get; } = [];

    public List<Parts.FamilyRecourse> Families { get; } = [];

    /// <summary>All that each operation starts.</summary>
    public List<Quantity> Starts { get; } = [];

    /// <summary>Whether it is set up, for each operation that has a setup.</summary>
    public Dictionary<int, Quantity> SetUp { get; } = [];

    public List<(int Market, int Point, Quantity Sold)> Sales { get; } = [];

    /// <summary>Lost sales, for each market that has demand.</summary>
    public OrderedDictionary<int, Quantity> Lost { get; } = [];

    /// <summary>Closing stock, by stock point.</summary>
    public List<Quantity> Stock { get; } = [];

    /// <summary>Everything that takes capacity, by resource.</summary>
    public List<Quantity>[] Loads { get; }

    /// <summary>The rows that state the user's limits, with which a conflict is named and capacity is priced.</summary>
    public List<(Limit Limit, int Row)> Limits { get; } = [];

    /// <summary>What a planner would have less of, among plans that earn the same.</summary>
    public Linear Dislikes { get; private set; } = Linear.Zero;

    public void Add(params IEnumerable<IModelPart> parts)
    {
        foreach (var part in parts)
        {
            part.AddTo(this);
        }
    }

    public Variable NewVariable(double most = double.PositiveInfinity, bool whole = false) => Program.AddVariable(0, most, whole);

    public Variable NewStart() => NewVariable(whole: Problem is { Options.WholeUnits: true, Settled: null });

    /// <summary>The sum of quantities, which varies as the latest decided of them does.</summary>
    public Quantity Sum(IReadOnlyCollection<Quantity> terms) => LatestOf(terms).Define(moment => terms.Total(term => term[moment]));

    public Timing LatestOf(IEnumerable<Quantity> quantities) => quantities.Aggregate(Ahead, (timing, quantity) => timing.OrLater(quantity.Timing));

    /// <summary>A rule that holds by the nature of things.</summary>
    public void Require(Constraint rule) => Program.Require(rule);

    /// <summary>A rule that the user set, and could lift.</summary>
    public void Require(Constraint rule, Limit limit) => Limits.Add((limit, Program.Require(rule)));

    public void Require(ICurvedRule rule)
    {
        curvedRules.Add(rule);
        foreach (var point in Problem.Tangents.Of(rule))
        {
            Require(rule.TangentAt(point));
        }
    }

    /// <returns>Whether the solution broke any curved rule, and so is now cut off.</returns>
    public bool AddTangents(Solution solution)
    {
        var before = Program.RowCount;
        foreach (var rule in curvedRules)
        {
            if (rule.Breach(solution) is { } point && Problem.Tangents.Add(rule, point))
            {
                Require(rule.TangentAt(point));
            }
        }

        return Program.RowCount > before;
    }

    public void Earn(Moment moment, Linear money) => Program.AddToObjective(moment.Probability * money);

    public void Pay(Moment moment, Linear money) => Earn(moment, -1 * money);

    /// <summary>Steers the plan like a cost, but is no part of its profit.</summary>
    public void Penalise(Moment moment, Linear penalty) => Program.AddToObjective(-moment.Probability * penalty);

    public void Dislike(Moment moment, Linear amount) => Dislike(moment.Probability * amount);

    public void Dislike(Linear amount) => Dislikes += amount;
}
