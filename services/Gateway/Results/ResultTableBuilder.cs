using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>Declares a table column by column, each with its name, its format and its value in a row.</summary>
internal sealed class ResultTableBuilder<TRow>(string table, IEnumerable<TRow> rows)
{
    private readonly List<(ResultColumn Column, Func<TRow, Cell> Value)> columns = [];

    public ResultTableBuilder<TRow> Label(string name, Func<TRow, Cell> value) => Add(new(name), value);

    public ResultTableBuilder<TRow> Prose(string name, Func<TRow, string?> value) =>
        Add(new(name, ColumnFormat.Prose), row => value(row));

    public ResultTableBuilder<TRow> Number(string name, Func<TRow, double?> value) =>
        Add(new(name, ColumnFormat.Number), row => value(row));

    public ResultTableBuilder<TRow> Money(string name, Func<TRow, double?> value) =>
        Add(new(name, ColumnFormat.Money), row => value(row));

    public ResultTableBuilder<TRow> Share(string name, Func<TRow, double?> value) =>
        Add(new(name, ColumnFormat.Share), row => value(row));

    /// <summary>The columns <c>item</c> and <c>site</c>.</summary>
    public ResultTableBuilder<TRow> Place(Network network, Func<TRow, StockPoint> point) =>
        Label("item", row => network.Items[point(row).Item].Name).Label("site", row => point(row).Site);

    public ResultTableBuilder<TRow> Place(Network network, Func<TRow, Market> market) =>
        Label("item", row => network.Items[market(row).Item].Name).Label("site", row => market(row).Site);

    /// <summary>The columns <c>description</c> and <c>unit</c>, if any item has either.</summary>
    public ResultTableBuilder<TRow> Describing(Network network, Func<TRow, int> item) =>
        network.Items.Any(each => each.Description is not null || each.Unit is not null)
            ? Prose("description", row => network.Items[item(row)].Description)
                .Label("unit", row => network.Items[item(row)].Unit)
            : this;

    /// <summary>Drops the last column where the dataset has no use for it.</summary>
    public ResultTableBuilder<TRow> OnlyIf(bool applies)
    {
        if (!applies)
        {
            columns.RemoveAt(columns.Count - 1);
        }

        return this;
    }

    public ResultTable Build()
    {
        var values = columns.Select(column => column.Value).ToArray();
        return new(
            table,
            [.. columns.Select(column => column.Column)],
            rows.Select(row => Array.ConvertAll(values, value => value(row)))
        );
    }

    private ResultTableBuilder<TRow> Add(ResultColumn column, Func<TRow, Cell> value)
    {
        columns.Add((column, value));
        return this;
    }
}
