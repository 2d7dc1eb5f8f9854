using Planwright.Contracts.Supply;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>
/// Reads the tables of an earlier result. Its names are checked only when a run freezes it, since the network may have
/// changed.
/// </summary>
internal static class PreviousTables
{
    private const int MostFamilies = 100_000;

    public static PreviousPlan? Read(TableSet tables)
    {
        var starts = new List<PreviousStart>();
        var reserves = new List<PreviousReserve>();
        var members = new List<FamilyMember>();
        var uniqueStarts = new UniqueRows<(Period, string)>("operation and period");
        var uniqueMembers = new UniqueRows<string>("item");
        foreach (var row in tables.Rows(Schema.PreviousProduction))
        {
            if (
                (row.Period("period"), row.Name("operation"), row.Amount("quantity"))
                    is ({ } period, { } operation, { } quantity)
                && uniqueStarts.Admit((period, operation), row, "period")
            )
            {
                starts.Add(new(period, operation, quantity));
            }
        }

        foreach (var row in tables.Rows(Schema.PreviousReserves))
        {
            if (
                (row.Period("period"), Family(row), row.Name("resource"), row.Amount("quantity")) is
                ({ } period, { } family, { } resource, { } quantity)
            )
            {
                reserves.Add(new(period, family, resource, quantity));
            }
        }

        foreach (var row in tables.Rows(Schema.PreviousFamilies))
        {
            if ((Family(row), row.Name("item")) is ({ } family, { } item) && uniqueMembers.Admit(item, row, "item"))
            {
                members.Add(new(family, item));
            }
        }

        return tables.Has(Schema.PreviousProduction) ? new PreviousPlan(starts, reserves, members) : null;
    }

    private static int? Family(Row row)
    {
        var number = row.Number("family");
        if (number is null || (number is >= 1 and <= MostFamilies && double.IsInteger(number.Value)))
        {
            return (int?)number;
        }

        row.Fault("family", $"{number} is not a family's number.", "Families are numbered from 1.");
        return null;
    }
}
