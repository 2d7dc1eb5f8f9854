using System.Runtime.InteropServices;

namespace Planwright.Optimisation;

/// <summary>
/// The units in which an engine sees a program. Its tolerances are absolute, so quantities in the hundreds of millions,
/// or prices in millionths, are restated. Units are powers of two, which lose no digits.
/// </summary>
/// <param name="Quantity">Of every variable that is no setup, whole number or ratio.</param>
/// <param name="Money">Of the objective.</param>
internal sealed record ScalingFactors(double Quantity, double Money)
{
    private const double LargeQuantity = 1e6;
    private const double EasyQuantity = 1e4;
    private const double SmallPrice = 1e-3;

    public static ScalingFactors AsGiven { get; } = new(1, 1);

    public static ScalingFactors For(LinearProgram program)
    {
        var quantity = QuantityUnit(program);
        return new(quantity, quantity * PriceUnit(program));
    }

    /// <summary>One price of a usual size settles it, so most programs are hardly read.</summary>
    private static double PriceUnit(LinearProgram program)
    {
        var highest = 0.0;
        for (var variable = 0; variable < program.VariableCount && highest < SmallPrice; variable++)
        {
            highest = program.IsQuantity(variable) ? Math.Max(highest, Math.Abs(program.Objective[variable])) : highest;
        }

        return highest is > 0 and < SmallPrice ? PowerOfTwo(highest) : 1;
    }

    private static double QuantityUnit(LinearProgram program)
    {
        // Most bounds decide, so that one huge capacity which means "no limit" changes nothing.
        List<double>[] bounds = [program.RowUpper, program.RowLower, program.Upper];
        if (bounds.Sum(LargeLessUsual) <= 0 || program.Integers.Exists(whole => program.Upper[whole] > 1))
        {
            return 1;
        }

        var sorted = bounds.SelectMany(each => each).Select(Math.Abs).Where(IsTelling).Order().ToList();
        return PowerOfTwo(sorted[sorted.Count / 2] / EasyQuantity);
    }

    /// <summary>A plain loop, since it runs before every solve, warm ones too.</summary>
    private static int LargeLessUsual(List<double> bounds)
    {
        var balance = 0;
        foreach (var bound in CollectionsMarshal.AsSpan(bounds))
        {
            var size = Math.Abs(bound);
            balance +=
                !IsTelling(size) ? 0
                : size > LargeQuantity ? 1
                : -1;
        }

        return balance;
    }

    private static bool IsTelling(double size) => size is > 1 and < double.PositiveInfinity;

    private static double PowerOfTwo(double near) => Math.ScaleB(1, Math.ILogB(near));
}
