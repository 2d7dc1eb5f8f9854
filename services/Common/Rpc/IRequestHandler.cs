using Planwright.Contracts;
using Planwright.Contracts.Requests;

namespace Planwright.Common.Rpc;

/// <summary>
/// A service's answer to one request. A <see cref="PlanwrightException"/> reaches the caller as it is.
/// </summary>
internal interface IRequestHandler<in TRequest, TReply>
    where TRequest : IRequest<TReply>
{
    Task<TReply> AnswerAsync(TRequest request, CancellationToken cancellation);
}
