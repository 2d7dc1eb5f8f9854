namespace Planwright.Common.Optimisation;

/// <summary>
/// The units in which an engine sees a program. Its tolerances are absolute, so quantities in the hundreds of millions, or prices
/// in millionths, are restated. Units are powers of two, which lose no digits.
/// </summary>
/// <param name="Quantity">Of every variable that is no setup, whole number or ratio.</param>
/// <param name="Money">Of the objective.</param>
internal sealed record Units(double Quantity, double Money)
{
    private const double LargeQuantity = 1e6;
    private const double EasyQuantity = 1e4;
    private const double SmallPrice = 1e-3;

    public static Units AsGiven { get; } = new(1, 1);

    public static Units For(LinearProgram program)
    {
        var quantity = QuantityUnit(program);
        var price = program.Objective.Where((_, variable) => program.IsQuantity(variable)).Select(Math.Abs).DefaultIfEmpty().Max();
        return new(quantity, quantity * (price is > 0 and < SmallPrice ? PowerOfTwo(price) : 1));
    }

    private static double QuantityUnit(LinearProgram program)
    {
        // Most bounds decide, so that one huge capacity which means "no limit" changes nothing.
        var bounds = program.RowUpper.Concat(program.RowLower).Concat(program.Upper).Select(Math.Abs)
            .Where(bound => bound is > 1 and < double.PositiveInfinity);
        if (bounds.Sum(bound => bound > LargeQuantity ? 1 : -1) <= 0 || program.Integers.Exists(whole => program.Upper[whole] > 1))
        {
            return 1;
        }

        var sorted = bounds.Order().ToList();
        return PowerOfTwo(sorted[sorted.Count / 2] / EasyQuantity);
    }

    private static double PowerOfTwo(double near) => Math.ScaleB(1, Math.ILogB(near));
}
