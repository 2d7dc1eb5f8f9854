using Grpc.Core;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;

namespace Planwright.Common.Rpc;

/// <summary>Hands each request to the service of this process that answers it.</summary>
internal sealed class RequestsRpc(IEnumerable<RequestEndpoint> endpoints, IServiceProvider provider)
    : Contracts.Rpc.Requests.RequestsBase
{
    private readonly Dictionary<(string Service, string Kind), RequestEndpoint> byKind = endpoints.ToDictionary(
        endpoint => (endpoint.Service.Spelt(), endpoint.Kind)
    );

    public override Task<Answer> Ask(Question request, ServerCallContext context) =>
        byKind.TryGetValue((request.Service, request.Request.Kind), out var endpoint)
            ? endpoint.AnswerAsync(provider, request.Request.Body, context.CancellationToken)
            : throw RpcSerializer.Misaddressed(request.Service);
}
