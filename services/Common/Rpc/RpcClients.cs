using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Health;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;
using Polly;

namespace Planwright.Common.Rpc;

/// <summary>
/// Calls a service wherever it runs, with a deadline, and retries while it is away. Every call is safe to repeat.
/// </summary>
internal sealed class RpcClients(Deployment deployment, IServiceProvider provider) : IDisposable
{
    private static readonly TimeSpan CallDeadline = TimeSpan.FromMinutes(5);

    // A purge is any number of short steps. A service that stops answering is still noticed, by its keep-alive.
    private static readonly TimeSpan PurgeDeadline = TimeSpan.FromDays(1);

    private readonly Lazy<InProcessInvoker> local = new(() =>
        new InProcessInvoker(provider.GetServices<RpcEndpoint>())
    );
    private readonly Dictionary<ServiceName, Replicas> elsewhere = deployment.Addresses.ToDictionary(
        entry => entry.Key,
        entry => new Replicas(entry.Value, deployment)
    );

    private readonly ResiliencePipeline retries = RetryPolicy.Retrying(deployment.Patience, IsAway);

    /// <summary>
    /// gRPC calls two kinds of absence internal. A server that dies during the HTTP/2 handshake leaves a fault with no
    /// cause, and one that answers no keep-alive ping leaves a protocol error.
    /// </summary>
    public static bool IsAway(Exception error) =>
        error is RpcException { StatusCode: StatusCode.Unavailable }
        || (
            error is RpcException { StatusCode: StatusCode.Internal, Status.DebugException: { } cause }
            && (
                cause is HttpRequestException { InnerException: null }
                || cause.GetBaseException() is HttpProtocolException
            )
        );

    public ReplicaAffinity NewRoute() => new(elsewhere);

    /// <exception cref="PlanwrightException">The service refused, failed, or stayed away.</exception>
    public async Task<TReply> AskAsync<TReply>(IRequest<TReply> request, CancellationToken cancellation)
    {
        var question = new Question { Service = request.To.Spelt(), Request = RpcSerializer.Pack(request) };
        using var route = NewRoute();
        return RpcSerializer.Open<TReply>(
            await CallAsync(
                route,
                request.To,
                (invoker, options) =>
                    new Contracts.Rpc.Requests.RequestsClient(invoker).AskAsync(question, options).ResponseAsync,
                request is Purge or PurgeStore ? PurgeDeadline : CallDeadline,
                cancellation
            )
        );
    }

    /// <inheritdoc cref="AskAsync"/>
    public async Task<T> CallAsync<T>(
        ServiceName service,
        Func<CallInvoker, CallOptions, Task<T>> call,
        CancellationToken cancellation
    )
    {
        using var route = NewRoute();
        return await CallAsync(route, service, call, CallDeadline, cancellation);
    }

    /// <inheritdoc cref="AskAsync"/>
    public async Task<T> CallAsync<T>(
        ReplicaAffinity route,
        ServiceName service,
        Func<CallInvoker, CallOptions, Task<T>> call,
        TimeSpan deadline,
        CancellationToken cancellation
    )
    {
        try
        {
            return await retries.ExecuteAsync(
                async token => await CallOnceAsync(route, service, call, deadline, token),
                cancellation
            );
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new PlanwrightException(
                error.StatusCode switch
                {
                    StatusCode.NotFound => new Failure(FailureKind.NotFound, error.Status.Detail, []),
                    StatusCode.Unauthenticated => Failure.Of(service, "has another PLANWRIGHT_SERVICE_KEY."),
                    _ => Failure.Of(service, IsAway(error) ? "does not answer." : "failed.") with
                    {
                        Details = [error.Status.Detail],
                    },
                }
            );
        }
    }

    /// <summary>Asks one replica, once, what keeps a service from working; null if nothing does.</summary>
    public async Task<string?> FindTroubleAsync(ServiceName service, CancellationToken cancellation)
    {
        using var route = NewRoute();
        var call = CallOnceAsync(
            route,
            service,
            (invoker, options) => CheckAsync(service, invoker, options),
            Replica.ConnectTimeout,
            cancellation
        );
        return (await ReportAsync(service, null, call, cancellation)).Unready;
    }

    /// <summary>Asks every replica of every service, once, how it is.</summary>
    public async Task<List<ServiceReport>> SurveyAsync(CancellationToken cancellation)
    {
        var services = await Task.WhenAll(Deployment.Called.Select(service => SurveyAsync(service, cancellation)));
        return [.. services.SelectMany(replicas => replicas)];
    }

    public void Dispose() => elsewhere.Values.ToList().ForEach(replicas => replicas.Dispose());

    private static async Task<ReadinessReply> CheckAsync(
        ServiceName service,
        CallInvoker invoker,
        CallOptions options
    ) => await new Readiness.ReadinessClient(invoker).CheckAsync(new() { Service = service.Spelt() }, options);

    private static async Task<ServiceReport> ReportAsync(
        ServiceName service,
        Uri? address,
        Task<ReadinessReply> call,
        CancellationToken cancellation
    )
    {
        try
        {
            return ServiceReport.Of(service, await call);
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            return ServiceReport.Silent(service, address, error.StatusCode);
        }
    }

    private async Task<ServiceReport[]> SurveyAsync(ServiceName service, CancellationToken cancellation)
    {
        if (deployment.Services.Contains(service))
        {
            return [await AskAtAsync(null, local.Value)];
        }

        var replicas = await elsewhere[service].TakeAllAsync(cancellation);
        try
        {
            return await Task.WhenAll(
                replicas.Select(replica => AskAtAsync(replica.Address, replica.Channel.CreateCallInvoker()))
            );
        }
        finally
        {
            replicas.ForEach(replica => elsewhere[service].Release(replica, hasMissed: false));
        }

        Task<ServiceReport> AskAtAsync(Uri? address, CallInvoker invoker)
        {
            var call = CheckAsync(service, invoker, Options(Replica.ConnectTimeout, cancellation));
            return ReportAsync(service, address, call, cancellation);
        }
    }

    private CallOptions Options(TimeSpan deadline, CancellationToken cancellation) =>
        new(
            [new("authorization", $"Bearer {deployment.Security.ServiceKey}")],
            DateTime.UtcNow + deadline,
            cancellation
        );

    private Task<T> CallOnceAsync<T>(
        ReplicaAffinity route,
        ServiceName service,
        Func<CallInvoker, CallOptions, Task<T>> call,
        TimeSpan deadline,
        CancellationToken cancellation
    )
    {
        var options = Options(deadline, cancellation);
        return deployment.Services.Contains(service)
            ? call(local.Value, options)
            : route.CallAsync(service, invoker => call(invoker, options), cancellation);
    }
}
