using Planwright.Ingestion.Reading.Files;

namespace Planwright.Ingestion.Reading.Layout;

/// <summary>
/// Turns a report into a table with one row of headings. Each stage knows one layout, and leaves other sheets as they
/// are.
/// </summary>
internal static class Reports
{
    public static SheetSource Flatten(SheetSource source, Quotas quotas)
    {
        var measures = new Measures(source.Name);
        var key = Synonyms
            .TableNamed(source.Name)
            ?.Columns.FirstOrDefault(column => column is "item" or "operation" or "resource")
            ?? "item";
        Func<Sheet, Sheet>[] stages =
        [
            sheet => Synonyms.TableNamed(source.Name) == Schema.Bom ? IndentedBill.NameParents(sheet) : sheet,
            sheet => YearBlocks.Unfold(sheet, source.Name, measures, quotas),
            sheet => LabelColumn.Name(sheet, key),
            MeasuredPeriods.Split,
            sheet => TwoRowHeadings.Join(sheet, measures),
            sheet => StackedBlocks.Merge(sheet, measures, quotas),
            sheet => MeasureRows.Choose(sheet, measures),
            Outline.Unfold,
        ];
        return source with
        {
            Read = codePage =>
                stages.Aggregate(source.Read(codePage), (sheet, stage) =>
                    sheet is { Flaw: null, Rows: [{ Number: not SheetRow.Unnumbered }, _, ..] } ? stage(sheet) : sheet
                ),
        };
    }
}
