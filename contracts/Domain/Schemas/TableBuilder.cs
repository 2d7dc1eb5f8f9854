using Planwright.Contracts.Supply;
using static Planwright.Contracts.Schemas.Columns;

namespace Planwright.Contracts.Schemas;

/// <summary>Declares a table column by column, each with the value that an export gives it.</summary>
/// <param name="rows">The table's rows in a dataset.</param>
internal sealed class TableBuilder<TRow>(string name, TableSide side, Func<Dataset, IEnumerable<TRow>> rows)
{
    private readonly List<Column> columns = [];
    private readonly List<(string Name, Func<Network, TRow, Field> Value)> exported = [];
    private readonly List<IDatedRows> dated = [];
    private string[] synonyms = [];
    private string[] ignored = [];
    private string? figure;

    /// <param name="names">Parted by commas.</param>
    public TableBuilder<TRow> Called(string names)
    {
        synonyms = names.Split(", ");
        return this;
    }

    /// <summary>Columns that are worked into others when they are read, and so are not exported.</summary>
    public TableBuilder<TRow> With(params IEnumerable<Column> read)
    {
        columns.AddRange(read);
        return this;
    }

    /// <summary>For a table that a result can be copied into: the result's other columns, parted by commas.</summary>
    public TableBuilder<TRow> Ignoring(string headings)
    {
        ignored = headings.Split(", ");
        return this;
    }

    public TableBuilder<TRow> With(Column column, Func<TRow, Field> value) => With(column, (_, row) => value(row));

    public TableBuilder<TRow> With(Column column, Func<Network, TRow, Field> value)
    {
        exported.Add((column.Name, value));
        return With(column);
    }

    /// <summary>The column that may be laid out with a column for each period.</summary>
    public TableBuilder<TRow> WithFigure(Column column, Func<TRow, Field> value)
    {
        figure = column.Name;
        return With(column, value);
    }

    public TableBuilder<TRow> WithPoint(Func<TRow, int> point, Column? item = null, Column? site = null) =>
        With(item ?? ItemName, (network, row) => network.Items[network.Points[point(row)].Item].Name)
            .With(site ?? SiteName, (network, row) => network.Points[point(row)].Site);

    public TableBuilder<TRow> WithMarket(Func<TRow, int> market) =>
        With(ItemName, (network, row) => network.Items[network.Markets[market(row)].Item].Name)
            .With(SiteName, (network, row) => network.Markets[market(row)].Site);

    public TableBuilder<TRow> WithOperation(Func<TRow, int> operation) =>
        With(OperationName, (network, row) => network.Operations[operation(row)].Name);

    public TableBuilder<TRow> WithResource(Func<TRow, int> resource) =>
        With(ResourceName, (network, row) => network.Resources[resource(row)].Name);

    public TableBuilder<TRow> Dated(IDatedRows list)
    {
        dated.Add(list);
        return this;
    }

    public TableSchema Build() =>
        new(name, side, columns)
        {
            Synonyms = synonyms,
            Ignored = ignored,
            Figure = figure,
            Dated = dated,
            ExportedColumns = exported.ConvertAll(column => column.Name),
            ExportedRows = dataset =>
                rows(dataset)
                    .Select(Field[] (row) => [.. exported.Select(column => column.Value(dataset.Network, row))]),
        };
}
