using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

internal static class RecommendationTables
{
    public static IEnumerable<ResultTable> Of(BacktestOutcome outcome) =>
        outcome.Result is { Recommendation: { } recommendation, Selection: { } selection }
            ? [Settings(outcome, recommendation), Race(selection)]
            : [];

    /// <summary>A whole settings table, which can take the place of the dataset's own.</summary>
    private static ResultTable Settings(BacktestOutcome outcome, Recommendation recommendation)
    {
        var settings = outcome.Dataset.Settings;
        List<Cell[]> rows =
        [
            ["current_period", settings.CurrentPeriod],
            ["horizon", settings.Horizon],
        ];
        if (settings.SeasonLength is { } season)
        {
            rows.Add(["season_length", season]);
        }

        rows.Add(["orders_known", settings.OrdersKnown ? "yes" : "no"]);
        foreach (
            var (name, value) in recommendation.Options.Where(option =>
                OptionCatalogue.Plan.Any(known => known.Name == option.Key)
            )
        )
        {
            rows.Add([name, value]);
        }

        return new("settings", ["name", "value"], rows);
    }

    private static ResultTable Race(PolicySelection selection) =>
        ResultTable
            .Of("race", selection.Results)
            .Label("round", row => row.Round.Spelt())
            .Label("policy", row => row.Policy.Name)
            .Money("earned", row => row.Earned)
            .Share("service_level", row => row.ServiceLevel)
            .Share("plan_nervousness", row => row.Nervousness)
            .Prose("why_not", row => row.WhyNot)
            .Build();
}
