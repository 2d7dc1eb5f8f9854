using Grpc.Core;
using Planwright.Contracts;

namespace Planwright.Common.Rpc;

/// <summary>
/// Keeps a series of calls, made one after another, on the same replica of each service for as long as that answers.
/// </summary>
internal sealed class ReplicaAffinity(IReadOnlyDictionary<ServiceName, Replicas> services) : IDisposable
{
    private readonly Dictionary<ServiceName, Replica> taken = [];
    private readonly HashSet<ServiceName> answered = [];
    private readonly HashSet<ServiceName> lost = [];

    /// <summary>Whether a replica went away after it had answered, and so whatever it kept in memory is gone.</summary>
    public bool HasLost(ServiceName service) => lost.Contains(service);

    public async Task<T> CallAsync<T>(
        ServiceName service,
        Func<CallInvoker, Task<T>> call,
        CancellationToken cancellation
    )
    {
        var replica = taken[service] = taken.GetValueOrDefault(service)
            ?? await services[service].TakeAsync(cancellation);
        try
        {
            var reply = await call(replica.Channel.CreateCallInvoker());
            answered.Add(service);
            return reply;
        }
        catch (RpcException error) when (RpcClients.IsAway(error))
        {
            taken.Remove(service);
            services[service].Release(replica, hasMissed: true);
            lost.UnionWith(answered.Intersect([service]));
            throw;
        }
    }

    public void Dispose()
    {
        foreach (var (service, replica) in taken)
        {
            services[service].Release(replica, hasMissed: false);
        }
    }
}
