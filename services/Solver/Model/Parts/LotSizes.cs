using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// A start is at least <c>min_lot</c> if its operation runs, and a whole number of <c>lot_multiple</c>. Firm and frozen
/// starts are exempt.
/// </summary>
internal sealed class LotSizes : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (index, operation) in model.Network.Operations.Index().Where(each => each.Item.HasLotRule))
        {
            var starts = model.Decided(index);
            var free = starts.Moments.Where(moment => !model.Problem.IsFixed(index, moment.Period)).ToList();
            if (operation.MinLot > 0)
            {
                free.ForEach(moment =>
                    model.Require(
                        starts[moment] >= operation.MinLot * model.SetUp[index][moment],
                        LimitKind.MinLot,
                        index,
                        moment
                    )
                );
            }

            if (operation.LotMultiple is { } multiple)
            {
                var packs = starts.Timing.Define(moment => Packs(model, index, multiple, moment));
                model.Packs[index] = packs;
                free.ForEach(moment =>
                    model.Require(starts[moment] == multiple * packs[moment], LimitKind.LotMultiple, index, moment)
                );
            }
        }
    }

    private static Linear Packs(PlanModel model, int operation, double multiple, DecisionPoint moment)
    {
        if (model.Problem.IsFixed(operation, moment.Period))
        {
            return Linear.Zero;
        }

        if (model.Problem.Settled is { } settled)
        {
            return Math.Round(settled[operation][moment.Node] / multiple);
        }

        var most = Math.Floor(model.LargestStarts.Of(operation, moment.Period) / multiple + 1e-6);
        return model.NewVariable("packs", model.Network.Operations[operation], moment, most, whole: true);
    }
}
