using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;
using Polly;

namespace Planwright.Common.Rpc;

/// <summary>Calls a service wherever it runs, with a deadline, and retries while it is away. Every call is safe to repeat.</summary>
internal sealed class RpcClients(Deployment deployment, IServiceProvider provider) : IDisposable
{
    private static readonly TimeSpan CallDeadline = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan ProbeDeadline = TimeSpan.FromSeconds(5);

    private readonly Lazy<InProcessInvoker> local = new(() => new InProcessInvoker(provider.GetServices<RpcEndpoint>()));
    private readonly Dictionary<ServiceName, GrpcChannel> channels =
        deployment.Addresses.ToDictionary(entry => entry.Key, entry => Open(entry.Value, deployment.Security));
    private readonly ResiliencePipeline retries = Patience.Retrying(deployment.Patience, IsAway);

    /// <exception cref="RunFailedException">The service refused, failed, or stayed away.</exception>
    public async Task<TReply> AskAsync<TReply>(IRequest<TReply> request, CancellationToken cancellation)
    {
        var question = new Question { Service = request.To.Spelt(), Request = Wire.Pack(request) };
        return Wire.Open<TReply>(await CallAsync(
            request.To,
            (invoker, options) => new Contracts.Rpc.Requests.RequestsClient(invoker).AskAsync(question, options).ResponseAsync,
            cancellation));
    }

    /// <inheritdoc cref="AskAsync"/>
    public async Task<T> CallAsync<T>(
        ServiceName service, Func<CallInvoker, CallOptions, Task<T>> call, CancellationToken cancellation, TimeSpan? deadline = null)
    {
        try
        {
            return await retries.ExecuteAsync(
                async token => await call(InvokerFor(service), Options(deadline ?? CallDeadline, token)), cancellation);
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw error.StatusCode switch
            {
                StatusCode.NotFound => new RunFailedException(FailureKind.NotFound, error.Status.Detail),
                StatusCode.Unauthenticated => new RunFailedException(Failure.Of(service, "has another PLANWRIGHT_SERVICE_KEY.")),
                _ => new RunFailedException(
                    FailureKind.ServiceFailed,
                    $"The {service.Spelt()} service {(IsAway(error) ? "does not answer" : "failed")}.",
                    error.Status.Detail),
            };
        }
    }

    /// <summary>Asks once what keeps a service from working; null if nothing does.</summary>
    public async Task<string?> FindTroubleAsync(ServiceName service, CancellationToken cancellation)
    {
        try
        {
            var client = new Readiness.ReadinessClient(InvokerFor(service));
            var reply = await client.CheckAsync(new ReadinessRequest(), Options(ProbeDeadline, cancellation));
            return reply.HasTrouble ? reply.Trouble : null;
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            return $"no answer ({error.StatusCode})";
        }
    }

    public void Dispose()
    {
        foreach (var channel in channels.Values)
        {
            channel.Dispose();
        }
    }

    private static bool IsAway(Exception error) => error is RpcException { StatusCode: StatusCode.Unavailable };

    private static GrpcChannel Open(Uri address, Security security)
    {
        var handler = new SocketsHttpHandler { UseProxy = false, EnableMultipleHttp2Connections = true, ConnectTimeout = ProbeDeadline };
        if (security.Authorities is { } authorities)
        {
            var policy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            policy.CustomTrustStore.AddRange(authorities);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        return GrpcChannel.ForAddress(address, new GrpcChannelOptions
        {
            HttpHandler = handler,
            DisposeHttpClient = true,
            MaxReconnectBackoff = TimeSpan.FromSeconds(1),
            MaxReceiveMessageSize = Wire.LargestMessage,
        });
    }

    private CallOptions Options(TimeSpan deadline, CancellationToken cancellation) =>
        new([new("authorization", $"Bearer {deployment.Security.ServiceKey}")], DateTime.UtcNow + deadline, cancellation);

    private CallInvoker InvokerFor(ServiceName service) =>
        deployment.Services.Contains(service) ? local.Value : channels[service].CreateCallInvoker();
}
