using Planwright.Contracts;
using Planwright.Solver.Model;

namespace Planwright.Solver.Buffers;

/// <summary>Follows each shelf's sources upstream, to the materials that cannot be had at once.</summary>
internal sealed class MaterialBufferFinder(PlanningProblem problem, Replenishment supply, DemandSampler sampler)
{
    public List<MaterialBuffer> Find(IReadOnlyList<ShelfRisk> risks, double correlation)
    {
        var periods = problem.Tree.Periods;
        var draws = Grid.Row(problem.Network.Points.Count, _ => new Dictionary<int, Draw>());
        foreach (var (index, risk) in risks.Index().Where(each => !each.Item.Shelf.IsTotal))
        {
            PassOn(risk.Shelf.Refilled, index, new Draw(1, 0));
        }

        var buffers = new List<MaterialBuffer>();
        foreach (var point in problem.Graph.SuppliersFirst.Reverse())
        {
            foreach (var (shelf, draw) in draws[point])
            {
                PassOn(point, shelf, draw);
            }

            var delay = supply.Delay(point);
            var stockPoint = problem.Network.Points[point];
            if (delay > 0 && delay < periods && problem.Network.Items[stockPoint.Item].ShelfLife != 1)
            {
                var uses = draws[point]
                    .Select(each => UseOf(each.Key, risks[each.Key], each.Value, delay))
                    .OfType<MaterialUse>()
                    .ToList();
                buffers.AddRange(uses.Count > 0 ? [new(point, delay, stockPoint.HoldingCost, uses, correlation)] : []);
            }
        }

        return buffers;

        void PassOn(int point, int shelf, Draw draw)
        {
            foreach (var (input, units) in supply.InputsOf(point))
            {
                var known = draws[input].GetValueOrDefault(shelf);
                draws[input][shelf] = new(
                    known.Units + units * draw.Units,
                    Math.Max(known.Offset, draw.Offset + supply.Delay(point))
                );
            }
        }
    }

    /// <summary>
    /// A start is planned again until it is made. So its variance is that of demand from the material's order to the
    /// shelf, less that of the demand which is still unknown at the start (Heath and Jackson 1994).
    /// </summary>
    private MaterialUse? UseOf(int index, ShelfRisk risk, Draw draw, int delay)
    {
        var shelf = risk.Shelf;
        var periods = risk.Periods.Length;
        var stdDev = new double[periods];
        var absorbing = new double[periods];
        for (var period = delay; period < periods; period++)
        {
            // Beyond the horizon the shelf is taken to go on as it ends.
            var last = Math.Min(periods - 1, period + draw.Offset);
            var start = Math.Max(delay, last - draw.Offset);
            var unknown = sampler.StdDevOfTotal(shelf.Demand, start, last);
            var all = sampler.StdDevOfTotal(shelf.Demand, start - delay, last);
            var isNeeded = shelf.Demand.Mean[last] > 0;
            stdDev[period] = isNeeded ? draw.Units * Math.Sqrt(Math.Max(0, all * all - unknown * unknown)) : 0;
            absorbing[period] = isNeeded ? draw.Units * unknown : 0;
        }

        if (stdDev.Sum() <= 0 || absorbing.Sum() <= 0)
        {
            return null;
        }

        // A stated service level prices a shortage as the costs would that led to the same buffer.
        var chance = risk
            .Periods.OfType<PeriodRisk>()
            .Where(period => period.IsForServiceLevel)
            .Select(period => period.Curve.ChanceAt(period.Wanted.Stock))
            .DefaultIfEmpty(1)
            .Average();
        var shortage = Math.Max(shelf.ShortageCost, shelf.HoldingCost * (1 - chance) / chance);
        return new(
            index,
            draw.Offset,
            stdDev,
            absorbing.Average(),
            shortage / draw.Units,
            shelf.HoldingCost / draw.Units
        );
    }

    /// <param name="Units">Of a material, for each unit on a shelf.</param>
    /// <param name="Offset">The periods from its use to the shelf, by the longest way.</param>
    private readonly record struct Draw(double Units, int Offset);
}
