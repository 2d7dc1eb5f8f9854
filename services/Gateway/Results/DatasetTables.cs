using Planwright.Contracts.Api;
using Planwright.Contracts.Schemas;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>A dataset as the tables that it could be uploaded as again, to the last digit.</summary>
internal sealed class DatasetTables(Dataset dataset)
{
    public List<NamedFile> Files() => Files(Schema.All);

    /// <summary>Tables with no rows are left out.</summary>
    public List<NamedFile> Files(params IEnumerable<TableSchema> schemas) =>
        [
            .. schemas
                .Select(TableOf)
                .Where(table => table.Rows.Any())
                .Select(table => new NamedFile($"{table.Name}.csv", table.ToCsv(exact: true))),
        ];

    private static Cell CellOf(Field field) => new(field.Text, field.Number, field.Period);

    private ResultTable TableOf(TableSchema schema) =>
        new(
            schema.Name,
            [.. schema.ExportedColumns],
            schema.ExportedRows(dataset).Select(row => Array.ConvertAll(row, CellOf))
        );
}
