namespace Planwright.Solver.Model.Parts;

/// <summary>An operation starts between its least and its greatest quantity in every period.</summary>
internal sealed class QuantityBounds : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (index, operation) in model.Network.Operations.Index())
        {
            var starts = model.Starts[index];
            foreach (var moment in starts.Moments)
            {
                if (operation.MinQuantity > 0)
                {
                    model.Require(starts[moment] >= operation.MinQuantity, new Limit(LimitKind.MinQuantity, index, moment.Period));
                }

                if (operation.MaxQuantity is { } most)
                {
                    model.Require(starts[moment] <= most, new Limit(LimitKind.MaxQuantity, index, moment.Period));
                }
            }
        }
    }
}
