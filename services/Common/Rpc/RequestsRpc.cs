using Grpc.Core;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;

namespace Planwright.Common.Rpc;

/// <summary>Hands each request to the service of this process that answers it.</summary>
internal sealed class RequestsRpc(IEnumerable<Answerer> answerers, IServiceProvider provider) : Contracts.Rpc.Requests.RequestsBase
{
    private readonly Dictionary<(string Service, string Kind), Answerer> byKind =
        answerers.ToDictionary(answerer => (answerer.Service.Spelt(), answerer.Kind));

    public override Task<Answer> Ask(Question request, ServerCallContext context) =>
        byKind.TryGetValue((request.Service, request.Request.Kind), out var answerer)
            ? answerer.AnswerAsync(provider, request.Request.Body, context.CancellationToken)
            : throw Wire.Misaddressed(request.Service);
}
