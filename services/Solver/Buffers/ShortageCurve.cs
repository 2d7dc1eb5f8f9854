namespace Planwright.Solver.Buffers;

/// <param name="Stock">What is expected to be left at the period's end.</param>
/// <param name="Shortage">What is expected to be lost in the period, or to wait at its end.</param>
internal readonly record struct CurvePoint(double Stock, double Shortage)
{
    /// <summary>What is on the shelf beyond the expected demand.</summary>
    public double Cushion => Stock - Shortage;
}

/// <summary>The least shortage that can be expected of each expected closing stock. It falls, and is convex.</summary>
/// <param name="Points">By rising stock, from none.</param>
internal sealed record ShortageCurve(CurvePoint[] Points)
{
    /// <summary>No unit is held that is less likely than this to be needed, even if holding is free.</summary>
    public const double LeastChance = 0.002;

    /// <summary>A unit that is left over less often than this counts as sure to sell.</summary>
    private const double LeastRisk = 0.005;

    /// <summary>The lower convex hull of what can be had.</summary>
    /// <param name="worst">The shortage with an empty shelf.</param>
    public static ShortageCurve Of(IEnumerable<CurvePoint> points, double worst)
    {
        List<CurvePoint> hull = [new(0, worst)];
        foreach (var point in points.OrderBy(point => point.Stock))
        {
            if (point.Shortage >= hull[^1].Shortage)
            {
                continue;
            }

            while (hull.Count > 1 && Chance(hull[^2], hull[^1]) <= Chance(hull[^1], point) + 1e-6)
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(point);
        }

        while (hull.Count > 1 && Chance(hull[0], hull[1]) > 1 - LeastRisk)
        {
            hull.RemoveAt(0);
        }

        while (hull.Count > 1 && Chance(hull[^2], hull[^1]) < LeastChance)
        {
            hull.RemoveAt(hull.Count - 1);
        }

        return new([hull[0] with { Stock = 0 }, .. hull.Skip(1)]);
    }

    /// <summary>The point that the last unit reaches which is at least this likely to be needed.</summary>
    public CurvePoint AtChance(double chance) =>
        Points[Points.Zip(Points.Skip(1), Chance).TakeWhile(step => step >= chance).Count()];

    /// <summary>The least stock with no more than this shortage, or the most that is held.</summary>
    public CurvePoint AtShortage(double shortage) => Interpolated(point => -point.Shortage, -shortage);

    /// <summary>Beyond the last point, the shortage stays as it is there.</summary>
    public CurvePoint AtStock(double stock) => Interpolated(point => point.Stock, stock) with { Stock = stock };

    /// <summary>How likely the next unit is to be needed.</summary>
    public double ChanceAt(double stock) =>
        Array.FindIndex(Points, point => point.Stock > stock) is > 0 and var next
            ? Chance(Points[next - 1], Points[next])
            : LeastChance;

    /// <summary>With every point near a stock, and ever fewer further from it, so that the model stays small.</summary>
    public ShortageCurve ThinnedAround(double stock)
    {
        var centre = Points.Index().MinBy(point => Math.Abs(point.Item.Stock - stock)).Index;
        return new([
            .. Points.Where(
                (_, at) => at == 0 || at == Points.Length - 1 || at - centre is -9 or -6 or -4 or (>= -2 and <= 1) or 3
            ),
        ]);
    }

    /// <summary>With a further shortage that no stock prevents.</summary>
    public ShortageCurve Raised(double shortage, double worst) =>
        new(
            Array.ConvertAll(Points, point =>
                point with
                {
                    Shortage = point.Shortage + shortage * (1 - point.Shortage / worst),
                }
            )
        );

    /// <summary>Of the units that are added to the shelf between two points, the share that is needed.</summary>
    private static double Chance(CurvePoint from, CurvePoint to) =>
        (from.Shortage - to.Shortage) / (to.Cushion - from.Cushion);

    private CurvePoint Interpolated(Func<CurvePoint, double> rising, double value)
    {
        var next = Array.FindIndex(Points, point => rising(point) >= value);
        if (next <= 0)
        {
            return next == 0 ? Points[0] : Points[^1];
        }

        var from = Points[next - 1];
        var to = Points[next];
        var share = (value - rising(from)) / (rising(to) - rising(from));
        return new(double.Lerp(from.Stock, to.Stock, share), double.Lerp(from.Shortage, to.Shortage, share));
    }
}
