using System.Text.Json;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Mapping;

/// <summary>
/// Reads the mapping screen's lists. The form carries what it showed, so the server keeps nothing between two checks.
/// </summary>
internal sealed class MappingForm
{
    /// <summary>Two for each heading of a wide export.</summary>
    public const int MostFields = 40_000;

    private const string ShownField = "shown";
    private const string EditedField = "edited";

    private readonly Form form;
    private readonly IReadOnlyList<SheetReading> shown;

    public MappingForm(Form form)
    {
        this.form = form;
        shown = Read(form[ShownField]);
        IsEdited = form.IsTicked(EditedField) || shown.Index().Any(sheet => HasChanges(sheet.Index, sheet.Item));
    }

    /// <summary>
    /// Until the planner has changed something, the files are read as they would be without this screen.
    /// </summary>
    public bool IsEdited { get; }

    public static string TableField(int sheet) => $"table-{sheet}";

    public static string FurtherTableField(int sheet) => $"also-{sheet}";

    public static string ColumnField(int sheet, int heading) => $"column-{sheet}-{heading}";

    public static string UnitField(int sheet, int heading) => $"unit-{sheet}-{heading}";

    public static Html State(IEnumerable<SheetReading> sheets, bool isEdited)
    {
        var bare = sheets.Select(sheet =>
            sheet with
            {
                Headings = [.. sheet.Headings.Select(each => each with { Values = [] })],
            }
        );
        return Html.Of(
            $"{Forms.Hidden(ShownField, Json.Write(bare))}{Forms.Hidden(EditedField, isEdited ? "yes" : null)}"
        );
    }

    /// <param name="isFinal">Whether it is being saved, which settles all that the screen showed as left out.</param>
    /// <returns>Null if nothing was edited.</returns>
    public List<MappingEntry>? Entries(bool isFinal)
    {
        if (!IsEdited)
        {
            return null;
        }

        var entries = new List<MappingEntry>();
        foreach (
            var source in shown
                .Index()
                .Where(sheet => !MappingChoices.IsFixed(sheet.Item))
                .GroupBy(sheet => sheet.Item.Source)
        )
        {
            var read = source.SelectMany(sheet => EntriesOf(sheet.Index, sheet.Item, isFinal)).Distinct().ToList();
            var isLeftOut =
                read.Count == 0
                && (
                    isFinal
                    || source.Any(sheet => sheet.Item.Table is not null || sheet.Item.Headings.Any(each => each.Mapped))
                );
            entries.AddRange(isLeftOut ? [Whole(source.Key, table: null)] : read);
        }

        return entries;
    }

    private static IReadOnlyList<SheetReading> Read(string? state)
    {
        try
        {
            var sheets = Json.Read<List<SheetReading?>>(state ?? "[]");
            return sheets.TrueForAll(sheet =>
                sheet is { Source: not null, Headings: { } all } && all.All(each => each?.Heading is not null)
            )
                ? [.. sheets.OfType<SheetReading>()]
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw PlanwrightException.BadInput("The form cannot be read. Drop the files again.");
        }
    }

    /// <summary>With a table, its headings are guessed. With none, the source is left out.</summary>
    private static MappingEntry Whole(string source, string? table) =>
        new(source, MappingEntry.EveryHeading, table, null, null);

    /// <summary>A list that was not on the screen leaves its value as it was.</summary>
    private string? Chosen(string field, string? before) => form.Has(field) ? form[field] : before;

    private HeadingReading Chosen(int sheet, int index, HeadingReading before)
    {
        var column = Chosen(ColumnField(sheet, index), before.Column);

        // The unit that was shown was that of the old column.
        return before with
        {
            Column = column,
            Unit = column == before.Column ? Chosen(UnitField(sheet, index), before.Unit) : null,
        };
    }

    private bool HasChanges(int index, SheetReading sheet) =>
        Chosen(TableField(index), sheet.Table) != sheet.Table
        || form[FurtherTableField(index)] is not null
        || sheet.Headings.Index().Any(heading => Chosen(index, heading.Index, heading.Item) != heading.Item);

    private IEnumerable<MappingEntry> EntriesOf(int index, SheetReading sheet, bool isFinal)
    {
        var table = Chosen(TableField(index), sheet.Table);
        var own = table is not null && table == sheet.Table ? HeadingEntries(index, sheet, isFinal).ToList() : [];
        string?[] guessed = [own.Count == 0 ? table : null, form[FurtherTableField(index)]];
        return [.. own, .. guessed.OfType<string>().Select(name => Whole(sheet.Source, name))];
    }

    private IEnumerable<MappingEntry> HeadingEntries(int index, SheetReading sheet, bool isFinal)
    {
        var headings = sheet
            .Headings.Select((before, place) => (Before: before, Now: Chosen(index, place, before)))
            .ToList();

        // Next week's export will have other periods, so only their unit is kept.
        if (headings.Find(each => each.Before.StandsFor is not null).Now is { Unit: not null } across)
        {
            yield return new(sheet.Source, MappingEntry.EveryHeading, sheet.Table, across.Column, across.Unit);
        }

        // A column that is given to one heading is taken from any other.
        var taken = new HashSet<string>();
        var named = headings.Where(each => each.Before is { StandsFor: null, Heading: not "" });
        foreach (var (before, now) in named.OrderBy(each => each.Now.Column == each.Before.Column))
        {
            var column = now.Column is { } wanted && taken.Add(wanted) ? wanted : null;
            if (column is not null || before.Column is not null || before.Mapped || isFinal)
            {
                yield return new(sheet.Source, now.Heading, sheet.Table, column, column is null ? null : now.Unit);
            }
        }
    }
}
