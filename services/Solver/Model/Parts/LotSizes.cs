using Planwright.Contracts;
using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// What is started beyond open work orders is 0 or at least <c>min_lot</c>, and a whole number of <c>lot_multiple</c>.
/// Firm and frozen starts are exempt.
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
                if (free.Exists(moment => Ordered(model, index, moment) > 0))
                {
                    model.ExtraLots[index] = model.SetUp[index].Timing.Define(moment => ExtraLot(model, index, moment));
                }

                foreach (var moment in free)
                {
                    RequireLeastLot(model, index, moment);
                }
            }

            if (operation.LotMultiple is { } multiple)
            {
                var packs = starts.Timing.Define(moment => Packs(model, index, multiple, moment));
                model.Packs[index] = packs;
                free.ForEach(moment =>
                    model.Require(
                        Lot(model, index, moment) == multiple * packs[moment],
                        LimitKind.LotMultiple,
                        index,
                        moment
                    )
                );
            }
        }
    }

    private static double Ordered(PlanModel model, int operation, DecisionPoint moment) =>
        model.Problem.Schedule.Ordered[operation][moment.Period];

    private static Linear Lot(PlanModel model, int operation, DecisionPoint moment) =>
        Ordered(model, operation, moment) is > 0 and var ordered
            ? model.Decided(operation)[moment] - ordered
            : model.Decided(operation)[moment];

    /// <summary>A work order sets its operation up, so a further lot needs a choice of its own.</summary>
    private static void RequireLeastLot(PlanModel model, int index, DecisionPoint moment)
    {
        var operation = model.Network.Operations[index];
        var lot = Lot(model, index, moment);
        var runs = model.SetUp[index][moment];
        if (Ordered(model, index, moment) > 0)
        {
            runs = model.ExtraLots[index][moment];
            model.Require(lot <= model.LargestStarts.Of(index, moment.Period) * runs, "needs_lot", operation, moment);
        }

        model.Require(lot >= operation.MinLot * runs, LimitKind.MinLot, index, moment);
    }

    private static Linear ExtraLot(PlanModel model, int operation, DecisionPoint moment)
    {
        var ordered = Ordered(model, operation, moment);
        if (ordered == 0 || model.Problem.IsFixed(operation, moment.Period))
        {
            return Linear.Zero;
        }

        if (model.Problem.Settled is { } settled)
        {
            var starts = settled[operation].Where((_, node) => moment.Includes(node));
            return starts.Any(start => Tolerances.Exceeds(start, ordered)) ? 1 : Linear.Zero;
        }

        return model.NewVariable("extra_lot", model.Network.Operations[operation], moment, most: 1, whole: true);
    }

    private static Linear Packs(PlanModel model, int operation, double multiple, DecisionPoint moment)
    {
        if (model.Problem.IsFixed(operation, moment.Period))
        {
            return Linear.Zero;
        }

        if (model.Problem.Settled is { } settled)
        {
            return Math.Round((settled[operation][moment.Node] - Ordered(model, operation, moment)) / multiple);
        }

        var most = Math.Floor(model.LargestStarts.Of(operation, moment.Period) / multiple + 1e-6);
        return model.NewVariable("packs", model.Network.Operations[operation], moment, most, whole: true);
    }
}
