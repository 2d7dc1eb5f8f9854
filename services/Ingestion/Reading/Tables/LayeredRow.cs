using Planwright.Ingestion.Reading.Layout;

namespace Planwright.Ingestion.Reading.Tables;

/// <summary>
/// The figures of a stock point or an operation, which may stand in its own rows or on the item master. For each
/// column, the first row that fills it counts.
/// </summary>
/// <param name="schema">Says what a column means if no row fills it.</param>
internal sealed class LayeredRow(TableSchema schema, IReadOnlyList<Row> rows)
{
    /// <summary>Rows that share a subject share these figures, which do not add up.</summary>
    public static void WarnOfDisagreement(IReadOnlyList<Row> rows, IEnumerable<string> columns, string subject)
    {
        foreach (var column in rows.Count > 1 ? columns : [])
        {
            var filled = rows.Where(row => !row.IsBlank(column)).ToList();
            foreach (var row in filled.Where(row => row.Number(column) != filled[0].Number(column)))
            {
                row.Warn(
                    column,
                    $"An earlier row of this {subject} has another figure, and that one counts.",
                    $"Give the figure once for each {subject}."
                );
            }
        }
    }

    public Row? Filling(string column)
    {
        foreach (var row in rows)
        {
            if (!row.IsBlank(column))
            {
                return row;
            }
        }

        return null;
    }

    public double? Amount(string column) => Filling(column)?.Amount(column);

    /// <summary>An upper limit. Under an ERP's own heading, 0 may be meant as none.</summary>
    public double? Limit(string column)
    {
        var limit = Amount(column);
        if (
            limit == 0
            && Filling(column)?.GuessedHeading(column) is { } heading
            && Synonyms.Key(heading) != Synonyms.Key(column)
        )
        {
            Warn(column, "A limit of 0 allows nothing.", "If it stands for no limit, leave the cell blank.");
        }

        return limit;
    }

    public double AmountOrDefault(string column) => Amount(column) ?? schema.DefaultOf(column);

    public double NumberOrDefault(string column) => Filling(column)?.Number(column) ?? schema.DefaultOf(column);

    public void Fault(string column, string cause, string mend) => Filling(column)?.Fault(column, cause, mend);

    public void Warn(string column, string cause, string mend) => Filling(column)?.Warn(column, cause, mend);
}
