using System.Text;
using Planwright.Contracts.Api;

namespace Planwright.Host.Examples;

/// <summary>The CSV tables of a generated dataset. Generators choose plain names, so no cell needs quoting.</summary>
internal sealed class GeneratedDataset
{
    private readonly OrderedDictionary<string, StringBuilder> tables = [];

    public IReadOnlyList<NamedFile> Files => [.. tables.Select(table => new NamedFile($"{table.Key}.csv", Encoding.UTF8.GetBytes(table.Value.ToString())))];

    /// <summary>Starts a table, and gives the means to add rows to it.</summary>
    public Action<FormattableString> Table(string name, string header)
    {
        var text = tables[name] = new StringBuilder(header).Append('\n');
        return row => text.Append(FormattableString.Invariant(row)).Append('\n');
    }
}

internal static class Draws
{
    public static double Between(this Random random, double least, double most) => least + (most - least) * random.NextDouble();

    /// <summary>A factor whose mean is 1 and whose logarithm is normal with the given spread.</summary>
    public static double Factor(this Random random, double spread) =>
        MathNet.Numerics.Distributions.LogNormal.Sample(random, -spread * spread / 2, spread);
}
