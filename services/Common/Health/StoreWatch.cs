using System.Data.Common;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Common.Storage;
using Planwright.Contracts.Api;

namespace Planwright.Common.Health;

/// <summary>Finds out whether a store takes writes, even while nobody has any for it.</summary>
internal sealed class StoreWatch(Store store, Deployment deployment, TroubleBoard board, ILogger<StoreWatch> logger)
    : TroubleWatch(board, logger),
        IHealthCheck
{
    private readonly IStoreProbe probe = IStoreProbe.For(deployment.Store, store.Owner);
    private volatile TroubleInfo? found;

    /// <summary>A store that takes no writes can still be read, so its process stays ready.</summary>
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    ) =>
        Task.FromResult(
            found is { Kind: TroubleKinds.DiskFull or TroubleKinds.StoreLocked } trouble
                ? HealthCheckResult.Degraded(trouble.Cause)
                : HealthCheckResult.Healthy()
        );

    protected override async Task<IReadOnlyList<TroubleInfo>> FindAsync(CancellationToken cancellation)
    {
        found = await ProbeAsync(cancellation);
        return found is { } trouble ? [trouble] : [];
    }

    private async Task<TroubleInfo?> ProbeAsync(CancellationToken cancellation)
    {
        var place = deployment.Store;
        var lackedRoom = store.HasJustLackedRoom;
        try
        {
            // A large write may find no room where the probe's small one does.
            return await store.RehearseAsync(connection => probe.FindAsync(connection, lackedRoom), cancellation)
                ?? (lackedRoom ? StoreTroubles.Refused(place) : null);
        }
        catch (Exception error) when (error is DbException or IOException)
        {
            return StoreFaults.IsFull(error) ? StoreTroubles.Full(place)
                : StoreFaults.IsLocked(error) ? StoreTroubles.LockedFile(store.Owner)
                : StoreTroubles.Away(place, error);
        }
    }
}
