using Planwright.Common.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>An operation runs only in periods in which it is set up, which costs money and capacity. Recourse needs a setup made ahead.</summary>
internal sealed class Setups : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var largestLots = new Lazy<LargestLots>(() => new LargestLots(model.Problem));
        foreach (var (index, operation) in model.Network.Operations.Index().Where(operation => operation.Item.HasSetup))
        {
            var (starts, timing, settled) = (model.Starts[index], model.FirmStarts[index].Timing, model.Problem.Settled?[index]);
            var running = starts.Moments.Where(moment => settled?[moment.Node] > 0).Select(moment => timing.MomentOf(moment.Node)).ToHashSet();
            var setUp = model.SetUp[index] = timing.Define(moment =>
                settled is null ? model.NewVariable(1, whole: true) : running.Contains(timing.MomentOf(moment.Node)) ? 1 : Linear.Zero);
            foreach (var moment in starts.Moments.Where(moment => !running.Contains(timing.MomentOf(moment.Node))))
            {
                model.Require(starts[moment] <= (settled is null ? largestLots.Value.Of(index, moment.Period) * setUp[moment] : 0));
            }

            foreach (var load in operation.Loads)
            {
                model.Loads[load.Resource].Add(setUp.Times(load.SetupTime));
            }

            foreach (var moment in setUp.Moments)
            {
                model.Pay(moment, operation.SetupCost * setUp[moment]);
            }
        }
    }
}
