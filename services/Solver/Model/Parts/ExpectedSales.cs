using Planwright.Optimisation;
using Planwright.Solver.Buffers;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// The adaptive plan's sales are those that it can expect. Closing stock fills the steps of a shelf's shortage curve,
/// and each step takes its part off the shortage: shortage ≥ shortage with no stock − Σ saved × filled, and stock ≥
/// surplus + Σ width × filled, with filled in [0, 1].
/// </summary>
internal sealed class ExpectedSales : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var risk in model.Problem.DemandRisk.Shelves)
        {
            var shelf = risk.Shelf;
            var surplusSteps = SurplusSteps(model, risk);
            foreach (var moment in model.OnSight.Moments)
            {
                if (risk.Periods[moment.Period] is not { } own)
                {
                    continue;
                }

                var points = own.Curve.ThinnedAround(own.Likely).Points;
                var steps = points.Zip(points.Skip(1), (from, to) => (From: from, To: to)).ToList();
                var filled = steps
                    .Select(
                        (_, step) =>
                            model.NewVariable("fill_buffer", (Subject(model, shelf), step + 1), moment, most: 1)
                    )
                    .ToList();
                var shortage = shelf.Markets.Total(each => each.Units * model.Unserved[each.Market][moment]);
                var saved = steps
                    .Zip(filled)
                    .Total(step => (step.First.From.Shortage - step.First.To.Shortage) * step.Second);
                var buffer = steps
                    .Zip(filled)
                    .Total(step => (step.First.To.Stock - step.First.From.Stock) * step.Second);
                var chances = risk.Surplus?.Chances.GetValueOrDefault(moment.Period) ?? [];
                var surplus = chances.Zip(surplusSteps).Total(step => step.First * step.Second);
                model.Require(shortage + saved >= points[0].Shortage, "expected_sales", Subject(model, shelf), moment);
                model.Require(
                    LeftOver(model, shelf, moment) >= buffer + surplus,
                    "buffer",
                    Subject(model, shelf),
                    moment
                );
                if (shelf.ShelfLife is { } life and > 1)
                {
                    var cost = model.Problem.DemandRisk.UnitCosts[shelf.Refilled];
                    model.Steer(
                        moment,
                        steps
                            .Zip(filled)
                            .Total(step =>
                                cost
                                * Spoilage.Between(shelf, moment.Period, own, step.First.From, step.First.To)
                                * step.Second
                            )
                    );
                }
            }
        }
    }

    private static object Subject(PlanModel model, Shelf shelf) =>
        shelf is { Markets: [var only], Finished: [] }
            ? model.Network.Markets[only.Market]
            : (model.Network.Points[shelf.Points[0]], "shared");

    /// <summary>What was not sold. A unit that is then written off was on the shelf all the same.</summary>
    private static Linear LeftOver(PlanModel model, Shelf shelf, DecisionPoint moment) =>
        shelf
            .Points.Select(point => (Point: point, Units: 1.0))
            .Concat(shelf.Finished)
            .Total(each =>
                each.Units
                * (
                    model.Stock[each.Point][moment]
                    + (model.Expired.GetValueOrDefault(each.Point)?[moment] ?? Linear.Zero)
                )
            );

    /// <summary>The stock that this review's order leads to, in the steps of <see cref="SurplusRisk"/>.</summary>
    private static List<Variable> SurplusSteps(PlanModel model, ShelfRisk risk)
    {
        if (risk.Surplus is not { } surplus)
        {
            return [];
        }

        var moment = model.OnSight.Moments[surplus.Period];
        var subject = Subject(model, risk.Shelf);
        var steps = surplus
            .Steps.Select((width, step) => model.NewVariable("carry", (subject, step + 1), moment, most: width))
            .ToList();
        model.Require(steps.Total(step => step) == LeftOver(model, risk.Shelf, moment), "carry", subject, moment);
        return steps;
    }
}
