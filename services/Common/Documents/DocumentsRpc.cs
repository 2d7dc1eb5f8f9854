using Dapper;
using Grpc.Core;
using Planwright.Common.Rpc;
using Planwright.Common.Storage;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;

namespace Planwright.Common.Documents;

/// <summary>Streams the documents of the services in this process.</summary>
internal sealed class DocumentsRpc(IEnumerable<Store> stores) : Contracts.Rpc.Documents.DocumentsBase
{
    public override async Task Fetch(
        DocumentRequest request,
        IServerStreamWriter<DocumentChunk> responseStream,
        ServerCallContext context
    )
    {
        var store = stores.FirstOrDefault(store => store.Owner.Spelt() == request.Owner)
            ?? throw RpcSerializer.Misaddressed(request.Owner);
        var content = await store.ReadAsync(
            connection =>
                connection.QuerySingleOrDefaultAsync<byte[]>(
                    "SELECT content FROM documents WHERE id = @Id",
                    new { request.Id }
                ),
            context.CancellationToken
        );
        var gone = new Status(
            StatusCode.NotFound,
            $"The {request.Owner} service has no document {request.Id}. It may have been purged."
        );
        foreach (var chunk in Chunks.Of(content ?? throw new RpcException(gone)))
        {
            await responseStream.WriteAsync(new DocumentChunk { Content = chunk });
        }
    }
}
