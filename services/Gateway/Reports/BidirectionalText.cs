using System.Text.RegularExpressions;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Reports;

/// <summary>Keeps the direction of a name from spreading to the words and figures that follow it.</summary>
internal static partial class BidirectionalText
{
    private const string RightToLeft = @"[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc]";
    private const string LeftToRightMark = "\u200e";

    /// <summary>It takes whole sentences, in which it is no longer known where a name ends.</summary>
    public static string Isolated(string text) =>
        LastOfRightToLeftWords()
            .Replace(string.Concat(text.Where(letter => !letter.ChangesDirection())), $"$0{LeftToRightMark}");

    [GeneratedRegex($@"{RightToLeft}(?![ \-\u200c\u200d]*{RightToLeft})")]
    private static partial Regex LastOfRightToLeftWords();
}
