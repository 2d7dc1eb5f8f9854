using Grpc.Core;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Planwright.Common.Health;
using Planwright.Contracts;
using Planwright.Contracts.Rpc;

namespace Planwright.Common.Rpc;

internal sealed class ReadinessRpc(HealthCheckService health, TroubleBoard board) : Readiness.ReadinessBase
{
    public override async Task<ReadinessReply> Check(ReadinessRequest request, ServerCallContext context)
    {
        // A check that is tagged with a service says nothing of the others in this process.
        var report = await health.CheckHealthAsync(
            check => check.Tags.Count == 0 || check.Tags.Contains(request.Service),
            context.CancellationToken
        );
        var failed = report
            .Entries.Where(entry => entry.Value.Status != HealthStatus.Healthy)
            .Select(entry => $"{entry.Key}: {entry.Value.Description}")
            .ToList();
        var reply = new ReadinessReply { Troubles = { board.Current.Select(Json.Write) } };
        if (failed.Count > 0)
        {
            reply.Trouble = string.Join("; ", failed);
        }

        return reply;
    }
}
