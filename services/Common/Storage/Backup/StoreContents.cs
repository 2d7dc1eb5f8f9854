using System.Data.Common;
using Dapper;
using Npgsql;

namespace Planwright.Common.Storage.Backup;

/// <param name="Tables">Those that others refer to come first.</param>
internal sealed record StoreContents(IReadOnlyList<string> Tables, IReadOnlyList<string> Migrations)
{
    private const string Journal = "schemaversions";

    public static async Task<StoreContents> ReadAsync(DbConnection connection)
    {
        var tables = (
            await connection.QueryAsync<string>(
                connection is NpgsqlConnection
                    ? "SELECT tablename FROM pg_tables WHERE schemaname = current_schema()"
                    : "SELECT lower(name) FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
            )
        ).AsList();
        var migrations = tables.Remove(Journal)
            ? await connection.QueryAsync<string>($"SELECT scriptname FROM {Journal}")
            : [];
        return new(
            [.. tables.OrderBy(table => table != "documents").ThenBy(table => table, StringComparer.Ordinal)],
            [.. migrations]
        );
    }
}
