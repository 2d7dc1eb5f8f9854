using Grpc.Core;
using Planwright.Common.Documents.Parts;
using Planwright.Common.Hosting;
using Planwright.Common.Rpc;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Common.Documents;

/// <summary>
/// Fetches documents from their owners. They never change, so the services of a process share one cache of them.
/// </summary>
internal sealed class DocumentLibrary(RpcClients clients, Deployment deployment) : IDocuments, IDisposable
{
    private readonly DocumentCache cache = new();
    private readonly LiveBlocks live = new();

    public async Task<T> ReadAsync<T>(DocumentId<T> id, CancellationToken cancellation)
        where T : class, IDocument
    {
        if (cache.Find(id.Value) is T known)
        {
            return known;
        }

        var packed = await ReadBytesAsync(T.Owner, id.Value, cancellation);
        if (VersionManifest.From(packed) is not { } manifest)
        {
            return cache.Keep(id.Value, Gzip.Unpack<T>(packed), packed.Length);
        }

        var dataset = await new VersionReader(clients, live, cancellation).ReadAsync(manifest);
        return cache.Keep(id.Value, (T)(IDocument)dataset, DatasetLists.PackedSize(dataset));
    }

    /// <summary>A document as it is stored, past the cache.</summary>
    public Task<byte[]> ReadBytesAsync(ServiceName owner, Guid id, CancellationToken cancellation) =>
        clients.CallAsync(
            owner,
            (invoker, options) =>
                FetchAsync(invoker, new DocumentRequest { Owner = owner.Spelt(), Id = $"{id}" }, options),
            cancellation
        );

    public (DocumentId<T> Id, DocumentDraft Draft) Prepare<T>(T document)
        where T : class, IDocument
    {
        var id = DocumentId.New<T>();
        var packed = Gzip.Pack(document);
        cache.Keep(id.Value, document, packed.Length);
        return (id, new DocumentDraft(id.ToString(), Kinds.Of<T>(), packed));
    }

    /// <summary>
    /// Cuts a dataset version into the parts that it may share with others. A command's store ends with the command, so
    /// it keeps the version whole, which is quicker.
    /// </summary>
    public (DocumentDraft Draft, IReadOnlyList<Part> Parts) PrepareVersion(DocumentId<Dataset> id, Dataset dataset)
    {
        if (!deployment.IsServer)
        {
            var packed = Gzip.Pack(dataset);
            cache.Keep(id.Value, dataset, packed.Length);
            return (new DocumentDraft($"{id}", Kinds.Of<Dataset>(), packed), []);
        }

        var (stored, manifest, parts) = new VersionWriter(live).Write(dataset);
        cache.Keep(id.Value, stored, DatasetLists.PackedSize(stored));
        return (new DocumentDraft($"{id}", Kinds.Of<VersionManifest>(), manifest.ToBytes()), parts);
    }

    public void Dispose() => cache.Dispose();

    private static async Task<byte[]> FetchAsync(CallInvoker invoker, DocumentRequest request, CallOptions options)
    {
        using var call = new Contracts.Rpc.Documents.DocumentsClient(invoker).Fetch(request, options);
        using var packed = new MemoryStream();
        await foreach (var chunk in call.ResponseStream.ReadAllAsync(options.CancellationToken))
        {
            chunk.Content.WriteTo(packed);
        }

        return packed.ToArray();
    }
}
