using System.Text.RegularExpressions;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>Chooses among the sets of figures that a report shows together, such as units and revenue.</summary>
/// <param name="sheetName">It says whether forecasts or actual figures are wanted.</param>
internal sealed partial class Measures(string sheetName)
{
    private readonly bool wantsForecasts =
        Forecast().IsMatch(sheetName) || Synonyms.TableNamed(sheetName) == Schema.Forecasts;

    /// <summary>Whether a label says what kind of figures it stands for.</summary>
    public static bool IsMeasure(string label) =>
        Money().IsMatch(label) || Quantity().IsMatch(label) || Forecast().IsMatch(label) || Actual().IsMatch(label);

    /// <summary>Whether it says nothing else, as "Revenue EUR" does and "Value pack" does not.</summary>
    public static bool IsMeasureAlone(string label) =>
        IsMeasure(label)
        && label
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .All(word => IsMeasure(word) || Filler().IsMatch(word));

    public static Sheet WarnOfOthers(Sheet sheet, int row, string chosen, IEnumerable<string> others) =>
        sheet.Warning(
            row,
            $"There is more than one set of figures. {(chosen == "" ? "The first" : chosen.Quoted())} is read, and "
                + $"{others.Select(other => other == "" ? "the other" : other.Quoted()).Listed()} is not.",
            "Keep only the quantities on this sheet. If the sets are sites or items, name them in a column."
        );

    /// <summary>The higher, the likelier that a label stands for the quantities of this sheet.</summary>
    public int Rank(string label)
    {
        var (wanted, other) = wantsForecasts ? (Forecast(), Actual()) : (Actual(), Forecast());
        return (
                Quantity().IsMatch(label) ? 1
                : Money().IsMatch(label) ? -4
                : 0
            )
            + (
                other.IsMatch(label) ? -2
                : wanted.IsMatch(label) ? 2
                : 0
            );
    }

    /// <summary>Whether figures with this label are of another kind than those with the best one.</summary>
    public bool IsOtherThan(string label, string best) => Rank(label) < Math.Min(0, Rank(best));

    [GeneratedRegex(
        @"\p{Sc}|%|\b(revenues?|values?|amounts?|turnover|margins?|profits?|costs?|prices?|umsatz|wert|"
            + @"k?eur|k?usd|gbp|chf|euros?|dollars?)\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Money();

    [GeneratedRegex(
        @"\b(units|qty|quantity|quantities|volumes?|pieces|pcs|cases|menge|stück)\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Quantity();

    [GeneratedRegex(
        @"\b(forecasts?|fcst|budget|plan|target)\b",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Forecast();

    [GeneratedRegex(
        @"^(sales|net|gross|sum|of|in|total|demand|\W+|\(.*\))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Filler();

    [GeneratedRegex(@"\b(actuals?|history|sold)\b", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Actual();
}
