using System.Threading.Channels;
using Grpc.Core;
using Planwright.Common.Hosting;
using Channel = System.Threading.Channels.Channel;

namespace Planwright.Common.Rpc;

/// <summary>
/// Joins the generated gRPC clients to the services of this process, so that embedded runs the same code with no
/// socket.
/// </summary>
internal sealed class InProcessInvoker : CallInvoker
{
    private readonly Dictionary<string, Delegate> handlers = [];

    public InProcessInvoker(IEnumerable<RpcEndpoint> endpoints)
    {
        foreach (var endpoint in endpoints)
        {
            endpoint.Bind(new Binder(handlers));
        }
    }

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options,
        TRequest request
    )
    {
        var handler = (UnaryServerMethod<TRequest, TResponse>)handlers[method.FullName];
        return new(
            handler(request, new InProcessContext(method, options)),
            NoHeaders(),
            Succeeded,
            NoTrailers,
            Nothing
        );
    }

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options,
        TRequest request
    )
    {
        var handler = (ServerStreamingServerMethod<TRequest, TResponse>)handlers[method.FullName];
        var responses = new Pipe<TResponse>();
        _ = responses.CloseAfterAsync(handler(request, responses, new InProcessContext(method, options)));
        return new(responses, NoHeaders(), Succeeded, NoTrailers, Nothing);
    }

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options
    )
    {
        var handler = (ClientStreamingServerMethod<TRequest, TResponse>)handlers[method.FullName];
        var requests = new Pipe<TRequest>();
        return new(
            requests,
            handler(requests, new InProcessContext(method, options)),
            NoHeaders(),
            Succeeded,
            NoTrailers,
            Nothing
        );
    }

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options,
        TRequest request
    ) => throw new NotSupportedException("Services call each other asynchronously.");

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method,
        string? host,
        CallOptions options
    ) => throw new NotSupportedException("No service streams both ways.");

    private static Task<Metadata> NoHeaders() => Task.FromResult(Metadata.Empty);

    private static Status Succeeded() => Status.DefaultSuccess;

    private static Metadata NoTrailers() => Metadata.Empty;

    private static void Nothing() { }

    private sealed class Binder(Dictionary<string, Delegate> handlers) : ServiceBinderBase
    {
        public override void AddMethod<TRequest, TResponse>(
            Method<TRequest, TResponse> method,
            UnaryServerMethod<TRequest, TResponse>? handler
        ) => Add(method, handler);

        public override void AddMethod<TRequest, TResponse>(
            Method<TRequest, TResponse> method,
            ServerStreamingServerMethod<TRequest, TResponse>? handler
        ) => Add(method, handler);

        public override void AddMethod<TRequest, TResponse>(
            Method<TRequest, TResponse> method,
            ClientStreamingServerMethod<TRequest, TResponse>? handler
        ) => Add(method, handler);

        private void Add(IMethod method, Delegate? handler) =>
            handlers[method.FullName] = handler ?? throw new ArgumentNullException(nameof(handler));
    }

    /// <summary>
    /// Both ends of a stream. It is unbounded, since what is streamed is in this process's memory already.
    /// </summary>
    private sealed class Pipe<T> : IAsyncStreamReader<T>, IServerStreamWriter<T>, IClientStreamWriter<T>
        where T : class
    {
        private readonly Channel<T> channel = Channel.CreateUnbounded<T>();
        private T? current;

        public WriteOptions? WriteOptions { get; set; }

        public T Current => current ?? throw new InvalidOperationException("No message has been read.");

        public async Task<bool> MoveNext(CancellationToken cancellationToken) =>
            await channel.Reader.WaitToReadAsync(cancellationToken) && channel.Reader.TryRead(out current);

        public Task WriteAsync(T message) => channel.Writer.WriteAsync(message).AsTask();

        public Task CompleteAsync() => CloseAfterAsync(Task.CompletedTask);

        public async Task CloseAfterAsync(Task writing)
        {
            await writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            channel.Writer.Complete(
                writing.IsCanceled ? new OperationCanceledException() : writing.Exception?.InnerException
            );
        }
    }
}
