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
        model.Require(new Constraint(measured, double.NegativeInfinity, limit / unit), "risk_limit", risk);
    }

    private static (Linear Lost, double SharePerUnit) Unmet(PlanModel model, RiskChoice risk)
    {
        var markets = risk.Markets(model.Network).Where(model.Lost.ContainsKey).ToList();
        var demand = model.Tree.Nodes.Sum(node => node.Probability * markets.Sum(market => node.Demand[market]));
        var horizonEnd = model.Tree.Start + model.Tree.Periods;
        demand += model
            .Problem.Orders.Where(order => order.Period < horizonEnd && markets.Contains(order.Market))
            .Sum(order => order.Owed);
        demand += markets.Sum(market => model.Problem.Opening.Backlog[market]);
        var lost = markets.Total(market =>
            model.OnSight.Moments.Total(moment => moment.Probability * model.Lost[market][moment])
        );
        return (model.Defined(lost, "unmet_demand", risk), demand > 0 ? 1 / demand : 1);
    }

    private static Linear OfProfit(PlanModel model, RiskMeasure measure, double unit)
    {
        var profits = model.ProfitByScenario();
        var mean = model.Defined(Expected((profit, _) => profit), "profit", "mean");
        switch (measure)
        {
            case RiskMeasure.Cvar:
                var threshold = model.NewFreeVariable("threshold", "cvar");
                var tail = 1 - model.Problem.Options.CvarLevel;
                return threshold
                    + 1 / tail * Expected((profit, scenario) => AtLeast(model, scenario + 1, -1 * profit - threshold));
            case RiskMeasure.Mad:
                return Expected((profit, scenario) => AtLeast(model, scenario + 1, profit - mean, mean - profit));
            case RiskMeasure.MaxDeviation:
                return AtLeast(model, "all", [.. profits.SelectMany(profit => new[] { profit - mean, mean - profit })]);
            default:
                return Expected(
                    (profit, scenario) =>
                    {
                        var deviation = 1 / unit * (mean - profit);
                        var square = model.NewRatio("square", scenario + 1);
                        var counted = model.NewRatio("deviation", scenario + 1);
                        model.Require(counted >= deviation, "below_mean", scenario + 1);
                        if (measure != RiskMeasure.Semivariance)
                        {
                            model.Require(counted >= -1 * deviation, "above_mean", scenario + 1);
                        }

                        model.Require(new Square(scenario, square, counted), "square_tangent", scenario + 1);
                        return square;
                    }
                );
        }

        Linear Expected(Func<Linear, int, Linear> value) =>
            profits.Index().Total(each => model.Tree.Scenarios[each.Index].Probability * value(each.Item, each.Index));
    }

    /// <summary>A variable that is no less than 0, nor than any of these.</summary>
    private static Variable AtLeast<T>(PlanModel model, T scenarios, params Linear[] floors)
    {
        var variable = model.NewVariable("deviation", scenarios);
        foreach (var floor in floors)
        {
            model.Require(variable >= floor, "least_deviation", scenarios);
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
