using Dapper;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;

namespace Planwright.Common.Storage;

internal static class ScopeFilter
{
    /// <summary>
    /// A condition on a table's <c>dataset</c> column. Names go into <paramref name="parameters"/>, never into the SQL.
    /// </summary>
    public static string AsSql(this DatasetScope scope, DynamicParameters parameters)
    {
        parameters.Add("only", scope.Only);
        var only = scope.Only is null ? "1 = 1" : "dataset = @only";
        return scope.Originals is { } names
            ? $"{only} AND ({string.Join(" OR ", names.Select(WithCopies).Append("1 = 0"))})"
            : only;

        string WithCopies(string name, int index)
        {
            parameters.Add($"name{index}", name);
            parameters.Add($"copy{index}", DatasetNames.CopyPrefix(name));
            return $"dataset = @name{index} OR substr(dataset, 1, length(@copy{index})) = @copy{index}";
        }
    }
}
