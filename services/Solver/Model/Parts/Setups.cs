using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// An operation runs only in periods in which it is set up, which costs money and capacity. Recourse needs a setup made
/// ahead.
/// </summary>
internal sealed class Setups : IModelPart
{
    public void AddTo(PlanModel model)
    {
        var standIns = SharedSetups.StandIns(model);
        foreach (
            var (index, operation) in model.Network.Operations.Index().Where(operation => operation.Item.IsOnOrOff)
        )
        {
            var setUp = model.Problem.Settled?[index] is { } settled
                ? Keep(model, index, settled)
                : Choose(model, index, standIns.GetValueOrDefault(index));
            model.SetUp[index] = setUp;
            foreach (var load in operation.Loads.Where(load => load.SetupGroup is null))
            {
                model.Loads[load.Resource].Add(setUp.Times(load.SetupTime));
            }

            foreach (var moment in setUp.Moments)
            {
                model.Pay(moment, operation.SetupCost * setUp[moment]);
            }
        }
    }

    private static Quantity Choose(PlanModel model, int operation, Quantity? ofGroup)
    {
        var subject = model.Network.Operations[operation];
        var setUp = ofGroup
            ?? model
                .FirmStarts[operation]
                .Timing.Define(moment => model.NewVariable("setup", subject, moment, most: 1, whole: true));
        foreach (var (starts, moment) in NeedingSetup(model, operation))
        {
            model.Require(
                starts[moment] <= model.LargestStarts.Of(operation, moment.Period) * setUp[moment],
                "needs_setup",
                subject,
                moment
            );
        }

        return setUp;
    }

    /// <summary>Sets up wherever the settled starts run, and allows no start elsewhere.</summary>
    private static Quantity Keep(PlanModel model, int operation, double[] settled)
    {
        var starts = model.Starts[operation];
        var timing = model.FirmStarts[operation].Timing;
        var running = starts
            .Moments.Where(moment => settled[moment.Node] > 0)
            .Select(moment => timing.MomentOf(moment.Node))
            .ToHashSet();
        foreach (var (idle, moment) in NeedingSetup(model, operation).Where(each => !Runs(each.Moment)))
        {
            model.Require(idle[moment] <= 0, "not_set_up", model.Network.Operations[operation], moment);
        }

        return timing.Define(moment => Runs(moment) ? 1 : Linear.Zero);

        bool Runs(DecisionPoint moment) => running.Contains(timing.MomentOf(moment.Node));
    }

    /// <summary>What runs; and where output is uncertain and comes in lots, its target too.</summary>
    private static IEnumerable<(Quantity Starts, DecisionPoint Moment)> NeedingSetup(PlanModel model, int operation)
    {
        var target = model.Network.Operations[operation].HasLotRule
            ? model.Decided(operation)
            : model.Starts[operation];
        return new[] { model.Starts[operation], target }
            .Distinct()
            .SelectMany(starts => starts.Moments, (starts, moment) => (starts, moment));
    }
}
