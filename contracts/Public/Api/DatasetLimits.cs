namespace Planwright.Contracts.Api;

/// <summary>The largest input that is accepted. Anything past these is refused before it is read.</summary>
internal static class DatasetLimits
{
    public const int Megabytes = 256;

    /// <summary>Of all files together, as sent and once unpacked.</summary>
    public const long Bytes = Megabytes * 1024L * 1024;

    /// <summary>Files and sheets together.</summary>
    public const int Files = 1000;

    /// <summary>Where a table has a column per period, each figure is a row.</summary>
    public const int Rows = 5_000_000;

    /// <summary>Blank ones count too, up to a sheet's last filled row and column.</summary>
    public const int Cells = 50_000_000;

    /// <summary>Of one text file; a workbook's sheet holds no more.</summary>
    public const int Columns = 16_384;

    public const int Horizon = 1000;
    public const int NameLength = 200;

    /// <summary>LP engines take anything much larger for infinity.</summary>
    public const double LargestNumber = 1e14;

    public const string HowToShrink = "Leave out old forecast editions, or split it by plant.";

    public static string TooLarge => $"The dataset is larger than {Megabytes} MB. {HowToShrink}";

    /// <summary>The files that hold one table as delimited text.</summary>
    public static IReadOnlyList<string> TextExtensions { get; } = [".csv", ".tsv", ".txt"];

    public static IReadOnlyList<string> WorkbookExtensions { get; } = [".xlsx", ".xlsm", ".xlsb", ".xls"];

    /// <summary>
    /// Whether a file of a folder or zip may hold tables. Editors and macOS leave hidden companions beside the real
    /// ones.
    /// </summary>
    public static bool MayHoldTables(string fileName) =>
        fileName is not ['.' or '~', ..]
        && TextExtensions
            .Concat(WorkbookExtensions)
            .Contains(Path.GetExtension(fileName), StringComparer.OrdinalIgnoreCase);
}
