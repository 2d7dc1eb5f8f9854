using Grpc.Core;
using Planwright.Common.Rpc;
using Planwright.Contracts;
using Planwright.Contracts.Rows;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Supply;

namespace Planwright.Common.Documents.Parts;

/// <summary>Puts one dataset version together, and fetches only the blocks that this process does not hold.</summary>
internal sealed class VersionReader(RpcClients clients, LiveBlocks live, CancellationToken cancellation)
{
    private const int PartsInACall = 256;

    public async Task<Dataset> ReadAsync(VersionManifest manifest)
    {
        var listed = new Dictionary<string, byte[]>();
        await FetchAsync(manifest.Digests(), listed.Add);
        var dataset = Gzip.Unpack<Dataset>(listed[manifest.Rest]);
        foreach (var (name, indexes) in manifest.Lists)
        {
            var list = DatasetLists.All.FirstOrDefault(list => list.Name == name)
                ?? throw new InvalidDataException(
                    $"The stored version has a table {name} that this release does not know."
                );
            dataset = await list.ReadAsync(
                dataset,
                [.. indexes.SelectMany(index => Part.ListedIn(listed[index]))],
                this
            );
        }

        return dataset;
    }

    public async Task<RowList<TRow>> ReadBlocksAsync<TRow>(IReadOnlyList<string> digests)
    {
        var blocks = new Dictionary<string, RowBlock<TRow>>();
        foreach (var digest in digests)
        {
            if (live.Find<TRow>(digest) is { } block)
            {
                blocks[digest] = block;
            }
        }

        await FetchAsync([.. digests.Except(blocks.Keys)], (digest, content) =>
            blocks[digest] = live.Add<TRow>(digest, Gzip.Unpack<TRow[]>(content))
        );
        return new RowList<TRow>(digests.Select(digest => blocks[digest]));
    }

    private static async Task<Dictionary<string, byte[]>> CallAsync(
        CallInvoker invoker,
        string[] digests,
        CallOptions options
    )
    {
        using var call = new Datasets.DatasetsClient(invoker).FetchParts(new() { Digests = { digests } }, options);
        var parts = new Dictionary<string, byte[]>();
        await foreach (var chunk in call.ResponseStream.ReadAllAsync(options.CancellationToken))
        {
            parts[chunk.Digest] = [.. parts.GetValueOrDefault(chunk.Digest, []), .. chunk.Content.Span];
        }

        return parts;
    }

    private async Task FetchAsync(IEnumerable<string> digests, Action<string, byte[]> take)
    {
        foreach (var some in digests.Distinct().Chunk(PartsInACall))
        {
            var parts = await clients.CallAsync(
                ServiceName.Ingestion,
                (invoker, options) => CallAsync(invoker, some, options),
                cancellation
            );
            foreach (var digest in some)
            {
                take(
                    digest,
                    parts.GetValueOrDefault(digest)
                        ?? throw PlanwrightException.NotFound(
                            "A part of the dataset's version is gone. It may have been purged."
                        )
                );
            }
        }
    }
}
