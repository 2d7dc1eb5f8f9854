using System.Globalization;
using Planwright.Ingestion.Reading.Files;
using Planwright.Ingestion.Reading.Values;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>Tells whether one figure is the sum of others, before the decimal mark is known.</summary>
internal static class Sums
{
    /// <summary>A cell's figure if the decimal mark is a point, and if it is a comma. Text counts as 0.</summary>
    public static Figure Of(Cell cell)
    {
        if (cell.IsNumber)
        {
            var number = double.Parse(cell.Text, CultureInfo.InvariantCulture);
            return new(number, number);
        }

        var (withPoint, withComma) = NumberParser.Read(cell.Text);
        return new(withPoint ?? withComma ?? 0, withComma ?? withPoint ?? 0);
    }

    public static bool AddUp(IEnumerable<Cell> parts, Cell total)
    {
        var figures = parts.Select(Of).ToList();
        return figures.Aggregate(default(Figure), (sum, part) => sum + part).IsNear(Of(total), figures.Count);
    }

    internal readonly record struct Figure(double WithPoint, double WithComma)
    {
        public static Figure operator +(Figure one, Figure other) =>
            new(one.WithPoint + other.WithPoint, one.WithComma + other.WithComma);

        public static Figure operator -(Figure one, Figure other) =>
            new(one.WithPoint - other.WithPoint, one.WithComma - other.WithComma);

        /// <param name="roundings">How many rounded figures went into it. Each may be off by a half.</param>
        public bool IsNear(Figure other, int roundings = 0) =>
            IsNear(WithPoint, other.WithPoint, roundings) || IsNear(WithComma, other.WithComma, roundings);

        private static bool IsNear(double one, double other, int roundings) =>
            Math.Abs(one - other) <= 1e-6 + Math.Min(roundings / 2.0, Math.Abs(other) / 100);
    }
}
