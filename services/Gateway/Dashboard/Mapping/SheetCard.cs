using Planwright.Contracts.Api;
using Planwright.Contracts.Schemas;
using Planwright.Contracts.Text;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Mapping;

/// <summary>What was understood of one file or sheet as one table, with the lists that correct it.</summary>
/// <param name="index">Its place in the form.</param>
/// <param name="tablesOfSource">All that its source is read as.</param>
internal sealed class SheetCard(int index, SheetReading sheet, IReadOnlyList<string?> tablesOfSource)
{
    private readonly TableSchema? table = MappingChoices.TableOf(sheet);

    public Html Render()
    {
        var rows = sheet
            .Headings.Index()
            .Where(heading => heading.Item.StandsFor is null)
            .Select(heading => Row(heading.Index, heading.Item));
        var headings = Ui.Table(["Heading", "First values", "Read as", "Unit"], rows.Concat(Across()), "It is empty.");
        return Html.Of(
            $"""
            <section class="card sheet" aria-label="{sheet.Source}">
              <div class="toolbar"><h3>{sheet.Source} {State()}</h3><div class="actions">{TableLists()}</div></div>
              {headings}
            </section>
            """
        );
    }

    private Html State() =>
        sheet switch
        {
            { Table: null } => Ui.Badge("Left out"),
            { Rows: 0, Headings.Count: > 0 } => Ui.Badge("No rows are read", "warn"),
            _ => Ui.Badge(sheet.Rows.Counted("row"), "good"),
        };

    private Html TableLists()
    {
        if (MappingChoices.IsFixed(sheet))
        {
            return Ui.Faint($"Read as {sheet.Table}");
        }

        var others = MappingChoices.Tables.Select(each => each.Name).Except(tablesOfSource).OfType<string>().ToList();
        var own = MappingChoices
            .Tables.Select(each => each.Name)
            .Where(name => name == sheet.Table || others.Contains(name));
        var first = List(
            MappingForm.TableField(index),
            $"Table of {Title}",
            sheet.Table,
            "Leave out",
            own.Select(name => (name, name))
        );
        var further = List(
            MappingForm.FurtherTableField(index),
            $"Further table of {Title}",
            null,
            "Also as…",
            others.Select(name => (name, name))
        );
        return Html.Of(
            $"{Ui.Faint("Table")}{first}{Html.If(table is not null && sheet.Table == tablesOfSource[^1], further)}"
        );
    }

    /// <summary>Sets it apart from the other cards of its source, for those who hear the page.</summary>
    private string Title => sheet.Table == tablesOfSource[0] ? sheet.Source : $"{sheet.Source} as {sheet.Table}";

    private Html[] Row(int place, HeadingReading heading)
    {
        var canChoose = table is not null && heading.Heading != "";
        return
        [
            heading.Heading == "" ? Ui.Faint("No heading") : Html.Of($"<b>{heading.Heading}</b>"),
            Values(heading),
            canChoose
                ? List(
                    MappingForm.ColumnField(index, place),
                    $"{heading.Heading} in {Title}",
                    heading.Column,
                    "Leave out",
                    MappingChoices.Columns(table!)
                )
                : Ui.Faint(heading.Column ?? "Left out"),
            UnitList(place, heading),
        ];
    }

    /// <summary>The columns for each period or item, as one row.</summary>
    private IEnumerable<Html[]> Across()
    {
        var across = sheet.Headings.Index().Where(heading => heading.Item.StandsFor is not null).ToList();
        if (across is [var (place, first), ..])
        {
            yield return
            [
                Html.Of($"<b>{first.Heading}</b> to <b>{across[^1].Item.Heading}</b>"),
                Values(first),
                Ui.Text($"{first.Column} by {first.StandsFor}"),
                UnitList(place, first),
            ];
        }
    }

    private static Html Values(HeadingReading heading)
    {
        var values = string.Join(" · ", heading.Values.DefaultIfEmpty("blank"));
        return Html.Of($"""<span class="faint" title="{values}">{values}</span>""");
    }

    private Html UnitList(int place, HeadingReading heading)
    {
        var offered =
            heading.Column is { } column && table?.Has(column) == true ? MappingChoices.Units(table[column]) : [];
        var units = offered.Union(heading.Unit is { } stated ? [stated] : []).Select(unit => (unit, unit)).ToList();
        return Html.If(
            units.Count > 0,
            List(
                MappingForm.UnitField(index, place),
                $"Unit of {heading.Heading} in {Title}",
                heading.Unit,
                "Not stated",
                units
            )
        );
    }

    private static Html List(
        string name,
        string label,
        string? chosen,
        string none,
        IEnumerable<(string Value, string Text)> choices
    ) =>
        Html.Of(
            $"""<select name="{name}" aria-label="{label}" class="{(chosen is null ? "faint" : "")}">"""
                + $"""{Forms.Choices(chosen, choices.Prepend(("", none)))}</select>"""
        );
}
