using MathNet.Numerics.RootFinding;
using Planwright.Common.Statistics;
using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Under normal demand, lost sales are at least σ L((available − demand) / σ), where L is the normal loss function
/// (Biazzi, formula 4). L is convex, so its tangents give a proven optimum.
/// </summary>
internal sealed class ExpectedShortage : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (market, lost) in model.Lost)
        {
            var stock = model.Sum([.. model.Network.Markets[market].Points.Select(point => model.Stock[point])]);
            foreach (var moment in lost.Moments)
            {
                var demand = model.Tree.Nodes[moment.Node].Demand[market];
                var spread = model.Problem.DemandSpread?[market][moment.Period] ?? 0;
                if (demand > 0 && spread > 0)
                {
                    model.Require(
                        new LossCurve(
                            (market, moment.Node),
                            lost[moment],
                            stock[moment] - lost[moment],
                            demand,
                            spread
                        ),
                        "expected_shortage",
                        model.Network.Markets[market],
                        moment
                    );
                }
            }
        }
    }

    /// <param name="cushion">Stock available less demand.</param>
    private sealed class LossCurve(object key, Linear lost, Linear cushion, double demand, double spread)
        : IConvexConstraint
    {
        private const double Tolerance = 1e-8;
        private const double FarTail = NormalLoss.FarTail;

        private readonly double lowest = LowestPoint(demand, spread);

        public object Key => key;

        public IEnumerable<double[]> FirstPoints =>
            Enumerable.Range(-4, 13).Select(step => Math.Max(lowest, step / 2.0)).Distinct().Select(z => new[] { z });

        public double[]? Breach(Solution solution)
        {
            double[] point = [Math.Clamp(solution[cushion] / spread, lowest, FarTail)];
            return solution[TangentAt(point).Expression] < -Tolerance * spread ? point : null;
        }

        public Constraint TangentAt(double[] point) =>
            lost >= spread * NormalLoss.Density(point[0]) - NormalLoss.Tail(point[0]) * cushion;

        /// <summary>
        /// Tangents below this would lose more than all demand when stock is near 0, by the normal's negative tail.
        /// </summary>
        private static double LowestPoint(double demand, double spread)
        {
            if (Bisection.TryFindRoot(ExcessLoss, -FarTail, FarTail, accuracy: 1e-12, maxIterations: 200, out var root))
            {
                return root + 1e-9;
            }

            return demand > spread ? -FarTail : FarTail;

            double ExcessLoss(double z) => NormalLoss.Density(z) / NormalLoss.Tail(-z) - demand / spread;
        }
    }
}
