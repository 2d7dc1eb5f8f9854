using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Spreads forecasts for longer or shorter periods than the plan's over their working days.</summary>
internal sealed class ForecastSpread(TableSet tables)
{
    private readonly PeriodCalendar calendar = tables.Periods.Calendar;
    private readonly Dictionary<DateRange, List<(Period Period, double Share)>> shares = [];
    private readonly Dictionary<(int Market, Period? MadeIn), Dictionary<DateRange, int?>> ranges = [];
    private readonly bool isNeeded = tables.Periods.SpreadsForecasts;

    /// <summary>The parts of a row's forecast, one for each of the plan's periods that it touches.</summary>
    /// <param name="edition">As it is written.</param>
    public IEnumerable<Forecast> PartsOf(Forecast forecast, Period? edition, Row row)
    {
        if (!isNeeded)
        {
            return [forecast];
        }

        var range = tables.Periods.RangeOfForecast(row.Text("period")!);
        if (!ranges.TryGetValue((forecast.Market, edition), out var known))
        {
            ranges[(forecast.Market, edition)] = known = [];
        }

        known.TryAdd(range ?? calendar.DatesOf(forecast.Period)!.Value, row.Place.Row);
        if (range is not { } dates)
        {
            return [forecast];
        }

        if (!shares.TryGetValue(dates, out var parts))
        {
            shares[dates] = parts = [.. calendar.Spread(dates)];
        }

        tables.Quotas.Rows.Take(parts.Count - 1);

        // The parts' errors are taken to be independent, so that they add up to the whole's.
        return parts.Select(part =>
            forecast with
            {
                Period = part.Period,
                Quantity = forecast.Quantity * part.Share,
                StdDev = forecast.StdDev * Math.Sqrt(part.Share),
            }
        );
    }

    /// <summary>Says what was spread, and refuses periods that cover the same working days.</summary>
    public void Report()
    {
        if (shares.Count == 0)
        {
            return;
        }

        var place = new CellLocation(Schema.Forecasts.Name, null, "period");
        var all = ranges.Values.SelectMany(known => known.Keys).ToList();
        var covered = new DateRange(all.Min(range => range.From), all.Max(range => range.To));
        var partial = new[] { covered.From, covered.To }
            .Select(day => calendar.PeriodOf(day)!.Value)
            .Distinct()
            .Where(period => calendar.WorkingDays.ShareOf(calendar.DatesOf(period)!.Value, covered) < 1)
            .Select(period => $"{period}")
            .ToList();
        tables.Findings.Warn(
            place,
            $"The forecast is not in {calendar.Unit.Noun()}s, so each figure is spread over its working days."
                + (partial.Count == 0 ? "" : $" It covers only a part of {partial.Listed()}."),
            "Set working_days in settings if they are not Monday to Friday."
        );

        foreach (var known in ranges.Values)
        {
            var ordered = known.Keys.OrderBy(range => range.From).ToList();
            foreach (
                var (_, later) in ordered
                    .Zip(ordered.Skip(1))
                    .Where(pair => calendar.WorkingDays.CountIn(pair.First.Overlap(pair.Second)) > 0)
            )
            {
                tables.Findings.Fault(
                    place with
                    {
                        Row = known[later],
                    },
                    "Another forecast for the same item covers some of the same days, so they would count twice.",
                    "Remove totals, and let the longer periods begin where the shorter ones end."
                );
            }
        }
    }
}
