using Planwright.Contracts.Options;
using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>A measure of the risk in profit stays within its limit (Calfa et al., equations 5 and 7 to 15).</summary>
internal sealed class RiskLimit : IModelPart
{
    public void AddTo(PlanModel model)
    {
        if (model.Problem.Options.Risk is not { } risk)
        {
            return;
        }

        // For the engine's sake, squares are stated in typical deviations, and unmet demand as a quantity.
        var deviation = risk.IsSquared() ? model.Problem.TypicalDeviation : 1;
        var (measured, unit) =
            risk.Measure == RiskMeasure.UnmetDemand
                ? Unmet(model, risk)
                : (OfProfit(model, risk.Measure, deviation), deviation * deviation);
        model.Risk = unit * measured;
        model.RiskUnit = unit;
        var limit = model.Problem.Options.RiskLimit ?? double.PositiveInfinity;
        model.Require(new Constraint(measured, double.NegativeInfinity, limit / unit));
    }

    private static (Linear Lost, double SharePerUnit) Unmet(PlanModel model, RiskChoice risk)
    {
        var markets = risk.Markets(model.Network).Where(model.Lost.ContainsKey).ToList();
        var demand = model.Tree.Nodes.Sum(node => node.Probability * markets.Sum(market => node.Demand[market]));
        var lost = markets.Total(market =>
            model.OnSight.Moments.Total(moment => moment.Probability * model.Lost[market][moment])
        );
        return (model.Named(lost), demand > 0 ? 1 / demand : 1);
    }

    private static Linear OfProfit(PlanModel model, RiskMeasure measure, double unit)
    {
        var profits = model.ProfitByScenario();
        var mean = model.Named(Expected((profit, _) => profit));
        switch (measure)
        {
            case RiskMeasure.Cvar:
                var threshold = Free(model);
                var tail = 1 - model.Problem.Options.CvarLevel;
                return threshold + 1 / tail * Expected((profit, _) => AtLeast(model, -1 * profit - threshold));
            case RiskMeasure.Mad:
                return Expected((profit, _) => AtLeast(model, profit - mean, mean - profit));
            case RiskMeasure.MaxDeviation:
                return AtLeast(model, [.. profits.SelectMany(profit => new[] { profit - mean, mean - profit })]);
            default:
                return Expected(
                    (profit, scenario) =>
                    {
                        var deviation = 1 / unit * (mean - profit);
                        var square = model.Program.AddRatio();
                        var counted = model.Program.AddRatio();
                        model.Require(counted >= deviation);
                        if (measure != RiskMeasure.Semivariance)
                        {
                            model.Require(counted >= -1 * deviation);
                        }

                        model.Require(new Square(scenario, square, counted));
                        return square;
                    }
                );
        }

        Linear Expected(Func<Linear, int, Linear> value) =>
            profits.Index().Total(each => model.Tree.Scenarios[each.Index].Probability * value(each.Item, each.Index));
    }

    private static Variable Free(PlanModel model) => model.Program.AddVariable(double.NegativeInfinity);

    /// <summary>A variable that is no less than 0, nor than any of these.</summary>
    private static Variable AtLeast(PlanModel model, params Linear[] floors)
    {
        var variable = model.NewVariable();
        foreach (var floor in floors)
        {
            model.Require(variable >= floor);
        }

        return variable;
    }

    private sealed class Square(int scenario, Linear square, Linear deviation) : IConvexConstraint
    {
        private const double Tolerance = 2e-7;

        public object Key => scenario;

        public IEnumerable<double[]> FirstPoints =>
            [
                [0.25],
                [0.5],
                [1],
                [2],
            ];

        public double[]? Breach(Solution solution) =>
            Math.Pow(solution[deviation], 2) > solution[square] * (1 + Tolerance) + Tolerance
                ? [solution[deviation]]
                : null;

        public Constraint TangentAt(double[] point) => square >= 2 * point[0] * deviation - point[0] * point[0];
    }
}
