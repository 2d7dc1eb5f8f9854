using System.Globalization;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>A result table on a page. Columns that are empty in every row are left out.</summary>
internal static class TableView
{
    /// <param name="linkOf">Gives the address that an item's name leads to.</param>
    /// <param name="hidden">Columns that the page says in another way.</param>
    public static Html Render(
        ResultTable table,
        string? currency,
        Func<string, string>? linkOf = null,
        params string[] hidden
    )
    {
        var rows = table.Rows.ToList();
        var shown = Filled(table, rows).Where(each => !hidden.Contains(each.Column.Name)).ToList();
        var headings = shown.Select(each => Heading(each.Column, TitleOf(each.Column, currency)));
        var lines = rows.Select(row =>
            Html.Of($"<tr>{shown.Select(each => Draw(each.Column, row[each.Index], linkOf))}</tr>")
        );
        return Around("", headings, lines);
    }

    /// <summary>Turned on its side: the first column gives the headings, and each column of figures a line.</summary>
    /// <param name="always">The lines that are shown even if all their figures are 0.</param>
    public static Html Across(ResultTable table, params string[] always)
    {
        var rows = table.Rows.ToList();
        var headings = rows.Select(row => Html.Of($"""<th scope="col" class="figure">{$"{row[0]}"}</th>"""));
        var lines =
            from each in Filled(table, rows)
            where each.Column.Format == ColumnFormat.Number
            where always.Contains(each.Column.Name) || rows.Exists(row => row[each.Index].Number > 1e-6)
            let cells = rows.Select(row => Draw(each.Column, row[each.Index], linkOf: null))
            select Html.Of($"""<tr><th scope="row">{each.Column.Title}</th>{cells}</tr>""");
        return Around(
            "by-period",
            headings.Prepend(Html.Of($"""<th scope="col">{table.Columns[0].Title}</th>""")),
            lines
        );
    }

    private static IEnumerable<(int Index, ResultColumn Column)> Filled(ResultTable table, List<Cell[]> rows) =>
        table.Columns.Index().Where(column => rows.Exists(row => row[column.Index] != default));

    private static Html Around(string kind, IEnumerable<Html> headings, IEnumerable<Html> lines) =>
        Html.Of(
            $"""<div class="result" tabindex="0"><table class="{kind}"><thead><tr>{headings}</tr></thead>"""
                + $"""<tbody>{lines}</tbody></table></div>"""
        );

    private static Html Heading(ResultColumn column, string title) =>
        Html.Of($"""<th scope="col" class="{ClassOf(column)}">{title}</th>""");

    private static Html Draw(ResultColumn column, Cell cell, Func<string, string>? linkOf)
    {
        var text = TextOf(column, cell);
        var content =
            column.Name == "item" && linkOf is not null
                ? Html.Of($"""<a href="{linkOf(text)}">{text}</a>""")
                : Html.Of($"{text}");
        var isNothing = column.Format != ColumnFormat.Label && text == "0";
        return Html.Of($"""<td class="{ClassOf(column)}{(isNothing ? " nothing" : "")}">{content}</td>""");
    }

    private static string TitleOf(ResultColumn column, string? currency) =>
        column.Format == ColumnFormat.Money ? column.Title.In(currency) : column.Title;

    private static string ClassOf(ResultColumn column) =>
        column.Format switch
        {
            ColumnFormat.Label => "",
            ColumnFormat.Prose => "prose",
            _ => "figure",
        };

    private static string TextOf(ResultColumn column, Cell cell) =>
        (column.Format, cell.Number) switch
        {
            (ColumnFormat.Share, { } share) => share.Percent(),
            (ColumnFormat.Money, { } money) => money.ToString("N2", CultureInfo.InvariantCulture),
            (ColumnFormat.Number, { } number) => Math.Round(number, 6).Readable(),
            _ => cell.Text ?? $"{cell}",
        };
}
