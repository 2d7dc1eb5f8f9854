using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Fills blank holding costs with a yearly share of what the stock costs.</summary>
internal static class HoldingRate
{
    private const double DaysInYear = 365.25;

    public static Dataset Apply(Dataset dataset, double yearly, IReadOnlySet<int> blank, Findings findings)
    {
        var periodsInYear = DaysInYear / PeriodCalendar.Of(dataset.Settings).MeanDays ?? dataset.Settings.SeasonLength;
        if (periodsInYear is null)
        {
            findings.Fault(
                new(Schema.Settings.Name, null, "value"),
                "holding_rate is for a year, and the periods are plain numbers.",
                "Set season_length to the number of periods in a year."
            );
            return dataset;
        }

        var costs = CheapestCosts.Of(dataset.Network, dataset.Settings.CurrentPeriod);
        var points = dataset.Network.Points.Select(
            (point, index) =>
                blank.Contains(index) ? point with { HoldingCost = costs[index] * yearly / periodsInYear.Value } : point
        );
        return dataset with { Network = dataset.Network with { Points = [.. points] } };
    }
}
