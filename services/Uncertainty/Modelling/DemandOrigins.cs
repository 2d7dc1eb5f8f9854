using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Uncertainty.Modelling;

/// <summary>Says which forecast a run's demand is centred on, and where its spread comes from.</summary>
internal sealed class DemandOrigins(
    Network network,
    CurrentForecast forecast,
    Observations? learned,
    IScenarioSource? source,
    Diagnostics diagnostics
)
{
    public const string NoSpread = "none, so demand is taken as certain";

    private const string PastDemand = "past demand";

    public static string TakenAsCertain(string markets) =>
        $"There is no history to learn a spread from for {markets}, "
        + "so that forecast is taken as certain. Give std_dev to plan a buffer.";

    /// <summary>For the methods that work from a standard deviation, where a stated one comes first.</summary>
    public string SpreadOfStdDevs() =>
        forecast.HasStdDev ? StatedSpread() : LearnedSpread() ?? source?.Origin ?? NoSpread;

    /// <summary>
    /// For the methods that plan for a tree. If that sets the user's forecast aside, the run says so.
    /// </summary>
    public (string Centre, string Spread) OfTree(Method method, string basis, IReadOnlyList<MarketSpread> spreads)
    {
        if (method == Method.Multistage)
        {
            NoteUnusedForecast("--method multistage learns from past demand alone");
            return (PastDemand, basis);
        }

        if (source is GivenScenarios)
        {
            return (source.Origin, source.Origin);
        }

        if (learned is { Kind: UncertaintyKind.Demand } && source is LearnedScenarios)
        {
            NoteUnusedForecast("--uncertainty demand draws the scenarios from past demand");
            return (PastDemand, learned.Origin);
        }

        NoteUnknownSpreads(spreads);
        return (forecast.Origin, source is StdDevScenarios ? StatedSpread() : LearnedSpread() ?? NoSpread);
    }

    private string StatedSpread() =>
        StdDevScenarios.Name + Borrowed(learned?.Borrowers.Count(market => !forecast.StatesSpread(market)) ?? 0);

    private string? LearnedSpread() =>
        learned is null or { Origin: BaselineErrors.Origin }
            ? learned?.Origin
            : learned.Origin + Borrowed(learned.Borrowers.Count);

    private static string Borrowed(int count) =>
        count == 0 ? "" : $"; for {count.Counted("item")}, {BaselineErrors.Origin}";

    private void NoteUnusedForecast(string cause)
    {
        if (forecast.IsUsers)
        {
            diagnostics.Notes.Add($"The dataset's forecast is not used, because {cause}.");
        }
    }

    private void NoteUnknownSpreads(IReadOnlyList<MarketSpread> spreads)
    {
        var unknown = spreads
            .Where(spread => spread.ByPeriod is null && forecast.Quantity[spread.Market].Sum() > 0)
            .Select(spread => network.NameOf(network.Markets[spread.Market]))
            .ToList();
        if (learned is { Origin: BaselineErrors.Origin } && unknown.Count > 0)
        {
            diagnostics.Notes.Add(TakenAsCertain(unknown.Listed(most: 3)));
        }
    }
}
