using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>A result table on a page. Columns that are empty in every row are left out.</summary>
internal static class TableView
{
    /// <param name="linkOf">Gives the address that an item's name leads to.</param>
    public static Html Render(ResultTable table, Func<string, string>? linkOf = null)
    {
        var rows = table.Rows.ToList();
        var shown = table.Columns.Index().Where(column => rows.Exists(row => row[column.Index] != default)).ToList();
        var headings = shown.Select(column =>
            Html.Of($"""<th scope="col" class="{ClassOf(column.Item)}">{Title(table, column.Item)}</th>""")
        );
        var lines = rows.Select(row =>
            Html.Of($"<tr>{shown.Select(column => Draw(column.Item, row[column.Index]))}</tr>")
        );
        return Html.Of($"""<table class="result"><thead><tr>{headings}</tr></thead><tbody>{lines}</tbody></table>""");

        Html Draw(ResultColumn column, Cell cell)
        {
            var content =
                column.Name == "item" && linkOf is not null && cell.Text is { } item
                    ? Html.Of($"""<a href="{linkOf(item)}">{item}</a>""")
                    : Html.Of($"{TextOf(column, cell)}");
            return Html.Of($"""<td class="{ClassOf(column)}">{content}</td>""");
        }
    }

    private static string Title(ResultTable table, ResultColumn column) =>
        column.Format == ColumnFormat.Money && table.Currency is { } currency
            ? $"{column.Title}, {currency}"
            : column.Title;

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
            (ColumnFormat.Number or ColumnFormat.Money, { } number) => Math.Round(number, 6).Readable(),
            _ => cell.Text ?? $"{cell}",
        };
}
