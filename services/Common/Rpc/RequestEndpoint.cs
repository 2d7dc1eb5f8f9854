using System.Diagnostics;
using Planwright.Contracts;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Rpc;

namespace Planwright.Common.Rpc;

/// <summary>An <see cref="IRequestHandler{TRequest, TReply}"/> as it is called over the wire.</summary>
/// <param name="Kind">The name of its request.</param>
internal sealed record RequestEndpoint(
    ServiceName Service,
    string Kind,
    Func<IServiceProvider, string, CancellationToken, Task<Answer>> AnswerAsync
)
{
    /// <summary>One for each request that a class answers.</summary>
    public static IEnumerable<RequestEndpoint> AllOf(
        ServiceName service,
        Type handler,
        Func<IServiceProvider, object> find
    ) =>
        from contract in handler.GetInterfaces()
        where contract.IsGenericType && contract.GetGenericTypeDefinition() == typeof(IRequestHandler<,>)
        select new RequestEndpoint(
            service,
            Kinds.Of(contract.GenericTypeArguments[0]),
            (provider, body, cancellation) => Typed(contract).CallAsync(find(provider), body, cancellation)
        );

    private static ICall Typed(Type contract) =>
        Activator.CreateInstance(typeof(Call<,>).MakeGenericType(contract.GenericTypeArguments)) as ICall
        ?? throw new UnreachableException();

    private interface ICall
    {
        Task<Answer> CallAsync(object handler, string body, CancellationToken cancellation);
    }

    private sealed class Call<TRequest, TReply> : ICall
        where TRequest : IRequest<TReply>
    {
        public Task<Answer> CallAsync(object handler, string body, CancellationToken cancellation) =>
            RpcSerializer.AnswerAsync(() =>
                ((IRequestHandler<TRequest, TReply>)handler).AnswerAsync(Json.Read<TRequest>(body), cancellation)
            );
    }
}
