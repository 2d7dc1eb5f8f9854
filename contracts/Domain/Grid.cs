namespace Planwright.Contracts;

/// <summary>Dense tables, such as a quantity by stock point and period.</summary>
internal static class Grid
{
    public static T[][] Of<T>(int rows, int columns) => Row(rows, _ => new T[columns]);

    public static T[][] Of<T>(int rows, int columns, Func<int, int, T> cell) =>
        Row(rows, row => Row(columns, column => cell(row, column)));

    public static T[] Row<T>(int length, Func<int, T> cell)
    {
        var row = new T[length];
        for (var index = 0; index < length; index++)
        {
            row[index] = cell(index);
        }

        return row;
    }
}
