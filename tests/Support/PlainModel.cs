using Google.OrTools.LinearSolver;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using OrSolver = Google.OrTools.LinearSolver.Solver;

namespace Planwright.Tests.Support;

/// <summary>
/// The two-stage model written the plainest way, to check the real one: every variable for every scenario, and one big
/// M.
/// </summary>
internal sealed class PlainModel : IDisposable
{
    private readonly OrSolver solver;
    private readonly Network network;
    private readonly Schedule schedule;
    private readonly ScenarioTree tree;
    private readonly RunOptions options;
    private readonly double bigM;

    private PlainModel(Dataset dataset, ScenarioTree tree, RunOptions options, double bigM)
    {
        network = dataset.Network;
        schedule = new Schedule(dataset, tree.Periods);
        this.tree = tree;
        this.options = options;
        this.bigM = bigM;
        solver = OrSolver.CreateSolver(
            options.WholeUnits || network.Operations.Any(operation => operation.HasSetup) ? "SCIP" : "GLOP"
        );
    }

    /// <returns>The best objective; null if there is no plan.</returns>
    public static double? Solve(Dataset dataset, ScenarioTree tree, RunOptions options, double bigM = 2000)
    {
        using var model = new PlainModel(dataset, tree, options, bigM);
        var ahead = Grid.Of(dataset.Network.Operations.Count, tree.Periods, model.NewStart);
        foreach (var scenario in tree.Scenarios)
        {
            model.Add(
                scenario,
                Grid.Of(ahead.Length, tree.Periods, (o, t) =>
                    dataset.Network.Operations[o].ToOrder ? model.NewStart(o, t) : ahead[o][t]
                )
            );
        }

        model.solver.Objective().SetMaximization();
        using var exact = new MPSolverParameters();
        exact.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        return model.solver.Solve(exact) == OrSolver.ResultStatus.OPTIMAL ? model.solver.Objective().Value() : null;
    }

    public void Dispose() => solver.Dispose();

    private static LinearExpr Sum(IEnumerable<LinearExpr> terms) =>
        terms.Aggregate(new LinearExpr(), (sum, term) => sum + term);

    private (Variable Quantity, Variable SetUp) NewStart(int o, int t)
    {
        var operation = network.Operations[o];
        var quantity = solver.MakeVar(
            operation.MinQuantity,
            operation.MaxQuantity ?? double.PositiveInfinity,
            options.WholeUnits,
            ""
        );
        var setUp = solver.MakeVar(0, 1, operation.HasSetup, "");
        if (operation.HasSetup)
        {
            solver.Add(quantity <= bigM * setUp);
        }

        if (schedule.Firm[o][t] is { } firm)
        {
            solver.Add(quantity == firm);
        }

        return (quantity, setUp);
    }

    private void Add(Scenario scenario, (Variable Quantity, Variable SetUp)[][] starts)
    {
        var stock = Grid.Of(network.Points.Count, tree.Periods, (p, _) =>
            Priced(-network.Points[p].HoldingCost, network.Points[p].MaxStock)
        );
        for (var t = 0; t < tree.Periods; t++)
        {
            var inflow = Grid.Row(network.Points.Count, p =>
                (t == 0 ? new LinearExpr() + network.Points[p].OnHand : 1 * stock[p][t - 1]) + schedule.Receipts[p][t]
            );
            var load = Grid.Row(network.Resources.Count, _ => new LinearExpr());
            foreach (var (o, operation) in network.Operations.Index())
            {
                var (quantity, setUp) = starts[o][t];
                Price(quantity, -operation.UnitCost);
                Price(setUp, -operation.SetupCost);
                inflow[operation.Output] +=
                    t >= Math.Ceiling(operation.LeadTime)
                        ? 1 * starts[o][t - (int)Math.Ceiling(operation.LeadTime)].Quantity
                        : new();
                operation.Inputs.ToList().ForEach(input => inflow[input.Point] -= input.Quantity * quantity);
                operation
                    .Loads.ToList()
                    .ForEach(each => load[each.Resource] += each.PerUnit * quantity + each.SetupTime * setUp);
            }

            foreach (var (m, market) in network.Markets.Index())
            {
                var item = network.Items[market.Item];
                var sales = market.Points.ToDictionary(p => p, _ => Priced(item.Price));
                sales.ToList().ForEach(sale => inflow[sale.Key] -= sale.Value);
                var lost = Priced(-item.ShortageCost, options.ServeAll ? 0 : null);
                solver.Add(
                    Sum(sales.Values.Select(sale => 1 * sale)) + lost == tree.Nodes[scenario.Nodes[t]].Demand[m]
                );
            }

            foreach (var (p, point) in network.Points.Index())
            {
                solver.Add(stock[p][t] == inflow[p]);
                if (point is { SafetyStock: { } target, BelowTargetCost: { } belowCost })
                {
                    solver.Add(stock[p][t] + Priced(-belowCost) - Priced(-point.AboveTargetCost) == target);
                }
            }

            foreach (var (r, resource) in network.Resources.Index())
            {
                solver.Add(
                    load[r] - Priced(-resource.OvertimeCost, schedule.OvertimeCapacity[r][t]) <= schedule.Capacity[r][t]
                );
            }

            foreach (var site in network.Sites.Where(site => site.StorageCapacity is not null))
            {
                solver.Add(
                    Sum(network.PointsAt(site).Select(p => Inside(network.Points[p], stock[p][t])))
                        <= site.StorageCapacity!.Value
                );
            }
        }

        LinearExpr Inside(StockPoint point, Variable held)
        {
            var inside = Priced(0);
            solver.Add(
                inside + Priced(point.HoldingCost - (point.OverflowCost ?? 0), point.OverflowCost is null ? 0 : null)
                    == held
            );
            return 1 * inside;
        }

        Variable Priced(double gain, double? most = null) =>
            Price(solver.MakeNumVar(0, most ?? double.PositiveInfinity, ""), gain);

        Variable Price(Variable variable, double gain)
        {
            solver
                .Objective()
                .SetCoefficient(variable, solver.Objective().GetCoefficient(variable) + scenario.Probability * gain);
            return variable;
        }
    }
}
