using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Planwright.Common.Storage;

internal sealed class StoreHealth(IEnumerable<Store> stores) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        await Task.WhenAll(stores.Select(store => store.ProbeAsync(cancellationToken)));
        return HealthCheckResult.Healthy();
    }
}
