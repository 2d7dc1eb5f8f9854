namespace Planwright.Contracts.Supply;

/// <summary>What is left of the current period, where a dataset is as of a day within it.</summary>
internal static class RestOfPeriod
{
    /// <summary>The share of the current period's working days that are still to come.</summary>
    public static double ShareLeft(this Settings settings)
    {
        if (settings.AsOf is not { } today)
        {
            return 1;
        }

        var calendar = PeriodCalendar.Of(settings);
        return calendar.DatesOf(settings.CurrentPeriod) is { } whole
            ? calendar.WorkingDays.ShareOf(whole, whole with { From = today })
            : 1;
    }

    /// <summary>The first day that can still be acted on; null if periods have no dates.</summary>
    public static DateOnly? Today(this Settings settings) =>
        settings.AsOf ?? PeriodCalendar.Of(settings).DatesOf(settings.CurrentPeriod)?.From;

    /// <summary>The part of the current period's demand that was not sold before stock was counted.</summary>
    /// <param name="whole">By market.</param>
    public static double[] NetOfSalesToDate(this Dataset dataset, IEnumerable<double> whole)
    {
        double[] left = [.. whole];
        foreach (var sold in dataset.SalesToDate)
        {
            left[sold.Market] = Math.Max(0, left[sold.Market] - sold.Quantity);
        }

        return left;
    }

    /// <summary>Without the period that is under way, whose sales would pass for those of a whole one.</summary>
    public static Dataset WithWholePeriodsOnly(this Dataset dataset) =>
        dataset.Settings.AsOf is null
            ? dataset
            : dataset with
            {
                Settings = dataset.Settings with { AsOf = null },
                SalesToDate = [],
                DemandHistory = [.. dataset.DemandHistory.Where(row => row.Period < dataset.Settings.CurrentPeriod)],
            };
}
