using System.Data.Common;
using Dapper;

namespace Planwright.Common.Storage;

/// <summary>
/// Statements on a list of keys, which stands in them as <c>@keys</c>. Dapper's own lists need other SQL on each
/// database.
/// </summary>
internal static class KeyLists
{
    public static async Task<int> ExecuteForAllAsync(this DbConnection connection, string sql, IEnumerable<string> keys)
    {
        var affected = 0;
        foreach (var command in Commands(sql, keys))
        {
            affected += await connection.ExecuteAsync(command);
        }

        return affected;
    }

    public static async Task<List<T>> QueryForAllAsync<T>(
        this DbConnection connection,
        string sql,
        IEnumerable<string> keys
    )
    {
        var rows = new List<T>();
        foreach (var command in Commands(sql, keys))
        {
            rows.AddRange(await connection.QueryAsync<T>(command));
        }

        return rows;
    }

    private static IEnumerable<CommandDefinition> Commands(string sql, IEnumerable<string> keys)
    {
        const int KeysInAStatement = 64;
        foreach (var some in keys.Chunk(KeysInAStatement))
        {
            var parameters = some.Index().ToDictionary(key => $"@key{key.Index}", object (key) => key.Item);
            var list = $"({string.Join(',', parameters.Keys)})";
            yield return new CommandDefinition(sql.Replace("@keys", list, StringComparison.Ordinal), parameters);
        }
    }
}
