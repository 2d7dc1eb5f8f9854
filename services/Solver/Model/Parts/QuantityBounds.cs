namespace Planwright.Solver.Model.Parts;

/// <summary>An operation starts between its least and its greatest quantity in every period. With shortfalls, the least is for its target.</summary>
internal sealed class QuantityBounds : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var (index, operation) in model.Network.Operations.Index())
        {
            var (decided, runs) = (model.Decided(index), model.Starts[index]);
            foreach (var moment in decided.Moments.Where(_ => operation.MinQuantity > 0))
            {
                model.Require(decided[moment] >= operation.MinQuantity, new Limit(LimitKind.MinQuantity, index, moment.Period));
            }

            foreach (var quantity in new[] { decided, runs }.Distinct().Where(_ => operation.MaxQuantity is not null))
            {
                foreach (var moment in quantity.Moments)
                {
                    model.Require(quantity[moment] <= (operation.MaxQuantity ?? 0), new Limit(LimitKind.MaxQuantity, index, moment.Period));
                }
            }
        }
    }
}
