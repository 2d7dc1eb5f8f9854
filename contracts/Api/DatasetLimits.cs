namespace Planwright.Contracts.Api;

/// <summary>The largest input that is accepted. Anything past these is refused before it is read.</summary>
internal static class DatasetLimits
{
    public const int Megabytes = 256;

    /// <summary>Of all files together, as sent and once unpacked.</summary>
    public const long Bytes = Megabytes * 1024L * 1024;

    public const int Files = 1000;
    public const int Rows = 5_000_000;
    public const int Horizon = 1000;
    public const int NameLength = 200;

    /// <summary>LP engines take anything much larger for infinity.</summary>
    public const double LargestNumber = 1e14;

    public static string TooLarge => $"The dataset is larger than {Megabytes} MB. Leave out old forecast editions, or split it by plant.";

    /// <summary>A dataset's name stands in URLs, so it keeps to these characters.</summary>
    public static bool IsNameCharacter(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.';
}
