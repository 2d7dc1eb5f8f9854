using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search;

/// <summary>
/// Whole lots from a few linear programs. Level by level, from the finished goods down, the starts of the relaxation
/// are rounded up to lots. The program is paid to take those lots, and any that it cannot take is cut or dropped. So
/// the plan keeps every rule of the model, and this class needs to know none of them.
/// </summary>
internal sealed class LotForLot : IDisposable
{
    private const double Rounding = 1e-6;
    private const int MostRounds = 100;

    private readonly SolveLimits limits;
    private readonly PlanModel model;
    private readonly LinearProgram program;
    private readonly HashSet<int> offered = [];
    private readonly List<int> integers;
    private IEngine engine;
    private double reward;

    public LotForLot(PlanningProblem problem, SolveLimits limits)
    {
        this.limits = limits;
        engine = Engines.Open(problem.Options.Solver);
        model = Formulation.Build(problem);
        program = model.Program;
        integers = [.. program.Integers];
        program.Integers.Clear();
    }

    public void Dispose() => engine.Dispose();

    /// <summary>The best plan in fractional lots; null if there is none.</summary>
    public SolvedModel? Relax() =>
        engine.SolveExactly(model, limits) is { Status: SolveStatus.Optimal } relaxed ? new(model, relaxed) : null;

    /// <summary>
    /// The best plan with the setups and packs of these starts, by operation and node; null if there is none.
    /// </summary>
    public Solution? Follow(double[][] starts)
    {
        foreach (var (operation, setUp) in model.SetUp)
        {
            foreach (var nodes in starts[operation].Index().GroupBy(start => setUp.Timing.MomentOf(start.Index)))
            {
                Fix(setUp[nodes.First().Index], nodes.Any(start => start.Item > Rounding) ? 1 : 0);
            }
        }

        foreach (var (operation, packs) in model.Packs)
        {
            foreach (var moment in packs.Moments)
            {
                Fix(
                    packs[moment],
                    Math.Round(Lot(operation, moment) / model.Network.Operations[operation].LotMultiple ?? 0)
                );
            }
        }

        foreach (var (operation, extra) in model.ExtraLots)
        {
            foreach (var moment in extra.Moments)
            {
                Fix(extra[moment], Lot(operation, moment) > Rounding ? 1 : 0);
            }
        }

        return CutToFit(integers);

        double Lot(int operation, DecisionPoint moment) =>
            starts[operation][moment.Node] - model.Problem.Schedule.Ordered[operation][moment.Period];

        void Fix(Linear choice, double value)
        {
            if (choice is Variable { Index: var variable })
            {
                program.Upper[variable] = Math.Min(program.Upper[variable], value);
                program.Lower[variable] = program.Upper[variable];
            }
        }
    }

    /// <returns>Null if cutting lots breaks a limit, such as --serve-all.</returns>
    public Solution? Round(Solution relaxed)
    {
        // More than all the money in the plan, so that a lot is given up only where it cannot be made.
        reward =
            1
            + program.Objective.Zip(relaxed.Values, (gain, value) => Math.Abs(gain * value)).Sum()
            + model.Network.Operations.Max(operation => operation.SetupCost);
        var solution = relaxed;
        foreach (var level in Levels())
        {
            foreach (var operation in level)
            {
                Offer(operation, solution);
            }

            // So large a change of the objective leaves the last basis worse than none.
            engine.Dispose();
            engine = Engines.Open(model.Problem.Options.Solver);
            if (CutToFit(offered) is not { } fitted)
            {
                return null;
            }

            solution = fitted;
        }

        return CutToFit(integers);
    }

    /// <summary>The operations that have lots, by the longest way from their output to the end of a chain.</summary>
    private IEnumerable<IGrouping<int, int>> Levels()
    {
        var graph = model.Problem.Graph;
        var operations = model.Network.Operations;
        var depth = new int[model.Network.Points.Count];
        foreach (var point in graph.SuppliersFirst.Reverse())
        {
            var uses = graph.Uses[point].Where(use => !graph.Returns.Contains(use.Operation));
            depth[point] = uses.Select(use => 1 + depth[operations[use.Operation].Output]).DefaultIfEmpty().Max();
        }

        return model
            .SetUp.Keys.Union(model.Packs.Keys)
            .GroupBy(operation => depth[operations[operation].Output])
            .OrderBy(level => level.Key);
    }

    /// <summary>What a lot leaves over covers the next periods' need, for as long as it keeps.</summary>
    private void Offer(int index, Solution solution)
    {
        var operation = model.Network.Operations[index];
        var life = model.Network.Items[model.Network.Points[operation.Output].Item].ShelfLife ?? int.MaxValue;
        var starts = model.Decided(index);
        var over = new (double Quantity, int Since)[starts.Moments.Count];
        var uppers = new Dictionary<int, double>();
        foreach (var (number, moment) in starts.Moments.Index())
        {
            var before = model.Tree.Nodes[moment.Node].Parent is { } parent
                ? over[starts.Timing.MomentOf(parent)]
                : default;
            var carried = moment.Period - before.Since < life ? before.Quantity : 0;
            var ordered = model.Problem.Schedule.Ordered[index][moment.Period];
            var wanted = solution[starts[moment]] - ordered;
            var lot = model.Problem.IsFixed(index, moment.Period) ? wanted : LotFor(operation, wanted, carried);
            over[number] = (Math.Max(0, carried + lot - wanted), lot > 0 ? moment.Period : before.Since);
            Raise(model.SetUp.GetValueOrDefault(index)?[moment], ordered + lot > Rounding ? 1 : 0);
            Raise(model.ExtraLots.GetValueOrDefault(index)?[moment], lot > Rounding ? 1 : 0);
            Raise(model.Packs.GetValueOrDefault(index)?[moment], Math.Round(lot / operation.LotMultiple ?? 0));
        }

        foreach (var (variable, upper) in uppers)
        {
            program.Upper[variable] = Math.Min(program.Upper[variable], upper);
            program.Objective[variable] += reward / Math.Max(1, upper);
            offered.Add(variable);
        }

        void Raise(Linear? choice, double to)
        {
            if (choice is Variable { Index: var variable })
            {
                uppers[variable] = Math.Max(to, uppers.GetValueOrDefault(variable));
            }
        }
    }

    private static double LotFor(Operation operation, double wanted, double carried) =>
        wanted <= Rounding ? 0 : operation.LotFor(Math.Max(operation.MinQuantity, wanted - carried - Rounding));

    /// <summary>Rounds down until all of these variables are whole. Bounds only ever fall, so this ends.</summary>
    private Solution? CutToFit(IReadOnlyCollection<int> variables)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            if (engine.SolveExactly(model, limits) is not { Status: SolveStatus.Optimal } solution)
            {
                return null;
            }

            var values = solution.Values;
            var fractional = variables
                .Where(variable => Math.Abs(values[variable] - Math.Round(values[variable])) > Rounding)
                .ToList();
            if (fractional.Count == 0)
            {
                return solution;
            }

            fractional.ForEach(variable => program.Upper[variable] = Math.Floor(values[variable]));
        }

        return null;
    }
}
