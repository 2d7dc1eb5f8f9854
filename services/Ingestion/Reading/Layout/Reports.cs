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
        Func<Sheet, Sheet>[] stages =
        [
            sheet => YearBlocks.Unfold(sheet, source.Name, measures, quotas),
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
