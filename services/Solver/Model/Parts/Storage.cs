using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// What does not fit inside a site is stored outside, at its overflow cost in place of its holding cost (Biazzi).
/// </summary>
internal sealed class Storage : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (index, site) in model.Network.Sites.Index())
        {
            if (site.StorageCapacity is not { } room)
            {
                continue;
            }

            var points = model.Network.PointsAt(site);
            foreach (var moment in model.LatestOf(points.Select(point => model.Stock[point])).Moments)
            {
                var inside = points.Total(point => model.Stock[point][moment] - Outside(model, point, moment));
                model.Require(inside <= room, LimitKind.StorageCapacity, index, moment);
            }
        }
    }

    private static Linear Outside(PlanModel model, int index, DecisionPoint moment)
    {
        var point = model.Network.Points[index];
        if (point.OverflowCost is not { } overflowCost)
        {
            return 0;
        }

        var outside = model.NewVariable("outside", point, moment);
        model.Require(outside <= model.Stock[index][moment], "outside_of_stock", point, moment);
        model.Pay(moment, (overflowCost - point.HoldingCost) * outside);
        model.AddToTieBreak(moment, outside);
        return outside;
    }
}
