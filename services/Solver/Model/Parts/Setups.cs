using Planwright.Common.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>An operation runs only in periods in which it is set up, which costs money and capacity.</summary>
internal sealed class Setups : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var largestLots = new Lazy<LargestLots>(() => new LargestLots(model.Problem));
        foreach (var (index, operation) in model.Network.Operations.Index().Where(operation => operation.Item.HasSetup))
        {
            var starts = model.Starts[index];
            var setUp = model.SetUp[index] = starts.Timing.Define(moment => model.Problem.Settled is { } settled
                ? Keep(model, starts[moment], settled[index][moment.Node] > 0)
                : Choose(model, starts[moment], largestLots.Value.Of(index, moment.Period)));
            foreach (var load in operation.Loads)
            {
                model.Loads[load.Resource].Add(setUp.Times(load.SetupTime));
            }

            foreach (var moment in starts.Moments)
            {
                model.Pay(moment, operation.SetupCost * setUp[moment]);
            }
        }
    }

    private static Variable Choose(PlanModel model, Linear start, double largestLot)
    {
        var setUp = model.NewVariable(1, whole: true);
        model.Require(start <= largestLot * setUp);
        return setUp;
    }

    private static Linear Keep(PlanModel model, Linear start, bool setUp)
    {
        if (!setUp)
        {
            model.Require(start <= 0);
        }

        return setUp ? 1 : 0;
    }
}
