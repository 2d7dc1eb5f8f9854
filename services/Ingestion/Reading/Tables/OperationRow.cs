using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>Reads the figures of an operation.</summary>
internal static class OperationRow
{
    private const double LongestLeadTime = 100_000;
    private const double LongestUsualDays = 366;

    /// <summary>A yield above this is more likely a percentage that has lost its sign.</summary>
    private const double LargestUsualYield = 10;

    public static Operation Read(Operation bare, LayeredRow row, PeriodCalendar calendar)
    {
        var (validFrom, validTo) = row.Filling("item") is { } own ? ValidDates.Read(own).In(calendar) : default;
        var operation = WithLeadTime(bare, row, calendar) with
        {
            LeadTimeStdDev = LeadTimeStdDev(row),
            UnitCost = row.AmountOrDefault("unit_cost"),
            SetupCost = row.AmountOrDefault("setup_cost"),
            MinQuantity = row.AmountOrDefault("min_quantity"),
            MaxQuantity = row.Limit("max_quantity"),
            ToOrder = row.Filling("to_order")?.YesOrNo("to_order") ?? false,
            MinLot = row.AmountOrDefault("min_lot"),

            // An ERP writes 0 for none.
            LotMultiple = row.Amount("lot_multiple") is > 0 and var multiple ? multiple : null,
            Yield = Yield(row),
            Supplier = row.Filling("supplier")?.Name("supplier"),
            ValidFrom = validFrom,
            ValidTo = validTo,
        };
        CheckBounds(operation, row);
        return operation;
    }

    /// <summary>Where an operation's figures are out of bounds, or contradict each other.</summary>
    public static IEnumerable<(string Column, string Cause, string Mend)> FaultsIn(Operation operation)
    {
        if (operation.LeadTime > LongestLeadTime)
        {
            yield return TooLong(operation.LeadTime);
        }

        var most = operation.MaxQuantity;
        var leastLot = operation.LotFor(Math.Max(operation.MinQuantity, 1e-6));
        if (operation.MinQuantity > most)
        {
            yield return (
                "min_quantity",
                $"{operation.MinQuantity} is above the max_quantity of {most}.",
                "Correct one of them."
            );
        }
        else if (operation.HasLotRule && leastLot > most * (1 + 1e-9))
        {
            yield return (
                operation.MinLot > most || operation.LotMultiple is null ? "min_lot" : "lot_multiple",
                $"The least lot, {leastLot.Readable()}, is above the max_quantity of {most}.",
                "Correct one of them."
            );
        }
    }

    private static (string Column, string Cause, string Mend) TooLong(double periods) =>
        ("lead_time", $"{periods} is more than {LongestLeadTime:N0} periods.", "Give it in the dataset's periods.");

    private static Operation WithLeadTime(Operation operation, LayeredRow row, PeriodCalendar calendar)
    {
        var periods = row.AmountOrDefault("lead_time");
        if (periods > LongestLeadTime)
        {
            var (column, cause, mend) = TooLong(periods);
            row.Fault(column, cause, mend);
            return operation;
        }

        if (periods * calendar.MeanDays > LongestUsualDays && row.Filling("lead_time")?.UnitOf("lead_time") is null)
        {
            row.Warn(
                "lead_time",
                $"A lead time with no unit counts {calendar.Unit.Noun()}s, so this one is longer than a year.",
                "If it is in days, add (days) to the heading."
            );
        }

        if (
            calendar.MeanDays is not { } length
            || row.Filling("lead_time")?.UnitOf("lead_time") is not { Of.Dimension: Units.Dimension.Time }
        )
        {
            return operation with { LeadTime = periods };
        }

        var days = Math.Round(periods * length, 9);
        return operation with { LeadTime = days / length, LeadDays = days };
    }

    /// <summary>In periods. With no unit of its own, it has that of the lead time.</summary>
    private static double LeadTimeStdDev(LayeredRow row)
    {
        var spread = row.AmountOrDefault("lead_time_std_dev");
        var hasOwnUnit = row.Filling("lead_time_std_dev")?.UnitOf("lead_time_std_dev") is not null;
        return spread == 0 || hasOwnUnit ? spread : spread * (row.Filling("lead_time")?.FactorOf("lead_time") ?? 1);
    }

    private static double Yield(LayeredRow row)
    {
        var share = row.NumberOrDefault("yield");
        if (share <= 0)
        {
            row.Fault(
                "yield",
                $"A yield cannot be {share}.",
                "Give a share above 0, such as 0.95, or leave it blank for 1."
            );
            return 1;
        }

        if (share > LargestUsualYield)
        {
            row.Warn(
                "yield",
                $"Each unit that is started delivers {share.Readable()} units.",
                $"If that is a percentage, write {share.Readable()}%."
            );
        }

        var scrap = row.AmountOrDefault("scrap");
        if (scrap >= 1)
        {
            row.Fault(
                "scrap",
                $"A scrap of {scrap.Percent()} leaves no output.",
                "If the figure is a percentage, write it with %."
            );
            return 1;
        }

        return share * (1 - scrap);
    }

    private static void CheckBounds(Operation operation, LayeredRow row)
    {
        foreach (var (column, cause, mend) in FaultsIn(operation))
        {
            row.Fault(column, cause, mend);
        }

        if (
            operation.MinQuantity > 0
            && row.Filling("min_quantity")?.GuessedHeading("min_quantity") is { } heading
            && Synonyms.Key(heading) != Synonyms.Key("min_quantity")
        )
        {
            row.Warn(
                "min_quantity",
                $"{heading.Quoted()} is read as min_quantity, so that much is started in every period.",
                "For a minimum order, which holds only when something is ordered, name the column min_lot."
            );
        }
    }
}
