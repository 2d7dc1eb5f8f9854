using Grpc.Core;
using Microsoft.Extensions.Caching.Memory;
using Planwright.Common.Rpc;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;

namespace Planwright.Common.Documents;

/// <summary>
/// Fetches documents from their owners. They never change, so the services of a process share one cache of them.
/// </summary>
internal sealed class DocumentLibrary(RpcClients clients) : IDisposable
{
    // Counted in packed bytes; a document takes roughly ten times as much in memory.
    private const long CacheSize = 64 * 1024 * 1024;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = CacheSize });

    public async Task<T> ReadAsync<T>(DocumentId<T> id, CancellationToken cancellation)
        where T : class, IDocument
    {
        if (cache.TryGetValue(id.Value, out T? known) && known is not null)
        {
            return known;
        }

        var packed = await ReadBytesAsync(T.Owner, id.Value, cancellation);
        return Remember(id, Gzip.Unpack<T>(packed), packed.Length);
    }

    /// <summary>A document as it is stored, past the cache.</summary>
    public Task<byte[]> ReadBytesAsync(ServiceName owner, Guid id, CancellationToken cancellation) =>
        clients.CallAsync(
            owner,
            (invoker, options) =>
                FetchAsync(invoker, new DocumentRequest { Owner = owner.Spelt(), Id = $"{id}" }, options),
            cancellation
        );

    /// <summary>Gives a document its id. Nobody else may learn that id until the draft is saved.</summary>
    public (DocumentId<T> Id, DocumentDraft Draft) Prepare<T>(T document)
        where T : class, IDocument
    {
        var id = DocumentId.New<T>();
        var packed = Gzip.Pack(document);
        Remember(id, document, packed.Length);
        return (id, new DocumentDraft(id.ToString(), Kinds.Of<T>(), packed));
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

    private T Remember<T>(DocumentId<T> id, T document, int size)
        where T : IDocument =>
        cache.Set(
            id.Value,
            document,
            new MemoryCacheEntryOptions { Size = size, SlidingExpiration = TimeSpan.FromMinutes(30) }
        );
}
