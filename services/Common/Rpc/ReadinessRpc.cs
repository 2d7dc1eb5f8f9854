using Grpc.Core;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Planwright.Contracts.Rpc;

namespace Planwright.Common.Rpc;

internal sealed class ReadinessRpc(HealthCheckService health) : Readiness.ReadinessBase
{
    public override async Task<ReadinessReply> Check(ReadinessRequest request, ServerCallContext context)
    {
        var report = await health.CheckHealthAsync(context.CancellationToken);
        var troubles = report
            .Entries.Where(entry => entry.Value.Status != HealthStatus.Healthy)
            .Select(entry => $"{entry.Key}: {entry.Value.Description}")
            .ToList();
        return troubles.Count == 0
            ? new ReadinessReply()
            : new ReadinessReply { Trouble = string.Join("; ", troubles) };
    }
}
