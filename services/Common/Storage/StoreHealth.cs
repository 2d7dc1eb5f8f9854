using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Planwright.Common.Storage;

internal sealed class StoreHealth(IEnumerable<Store> stores) : IHealthCheck
{
    /// <summary>Less than a caller waits, so that a silent database is not taken for a silent service.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(4);

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        await Task.WhenAll(stores.Select(store => store.ProbeAsync(cancellationToken)));
        return HealthCheckResult.Healthy();
    }
}
