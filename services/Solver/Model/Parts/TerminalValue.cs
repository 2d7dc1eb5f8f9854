using Planwright.Optimisation;

namespace Planwright.Solver.Model.Parts;

/// <summary>
/// Stock that is left at the horizon is worth a concave, piecewise-linear value (Gioia, Fadda and Brandimarte,
/// equations 19 to 22).
/// </summary>
internal sealed class TerminalValue : IModelPart
{
    public void AddTo(PlanModel model)
    {
        foreach (var value in model.Problem.StockValues)
        {
            var point = model.Network.Points[value.Point];
            var stock = model.Stock[value.Point];
            foreach (var moment in stock.Moments.Where(moment => moment.Period == model.Tree.Periods - 1))
            {
                var pieces = value
                    .Pieces()
                    .Select(
                        (piece, index) =>
                            (piece.Slope, Held: model.NewVariable("valued", (point, index + 1), moment, piece.Width))
                    )
                    .ToList();
                model.Require(stock[moment] == pieces.Total(piece => piece.Held), "terminal_value", point, moment);
                model.Penalise(moment, pieces.Total(piece => -piece.Slope * piece.Held));
            }
        }
    }
}
