using System.Runtime.CompilerServices;
using Planwright.Contracts.Rows;
using Planwright.Contracts.Supply;

namespace Planwright.Common.Documents.Parts;

/// <param name="isFlat">Whether a dataset holds the rows as one array.</param>
internal sealed class DatasetList<TRow>(
    string name,
    Func<Dataset, IReadOnlyList<TRow>> get,
    Func<Dataset, IReadOnlyList<TRow>, Dataset> set,
    bool isFlat
) : IDatasetList
{
    /// <summary>The blocks of each flat array, so that a version which keeps the array need not cut it again.</summary>
    private readonly ConditionalWeakTable<IReadOnlyList<TRow>, RowList<TRow>> blocksOf = [];

    public string Name => name;

    public int CountIn(Dataset dataset) => get(dataset).Count;

    public Dataset Emptied(Dataset dataset) => set(dataset, []);

    public Dataset Write(Dataset dataset, VersionWriter writer)
    {
        if (blocksOf.TryGetValue(get(dataset), out var known))
        {
            writer.Add(name, known);
            return dataset;
        }

        return With(dataset, writer.Add(name, get(dataset).InBlocks()));
    }

    public async Task<Dataset> ReadAsync(Dataset dataset, IReadOnlyList<string> digests, VersionReader reader) =>
        With(dataset, await reader.ReadBlocksAsync<TRow>(digests));

    private Dataset With(Dataset dataset, RowList<TRow> rows)
    {
        if (!isFlat)
        {
            return set(dataset, rows);
        }

        var flat = rows.ToArray();
        blocksOf.AddOrUpdate(flat, rows);
        return set(dataset, flat);
    }
}
