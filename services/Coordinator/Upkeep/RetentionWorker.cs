using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts.Requests;

namespace Planwright.Coordinator.Upkeep;

internal sealed class RetentionWorker(
    Retention retention,
    Deployment deployment,
    TimeProvider time,
    ILogger<RetentionWorker> logger
) : PeriodicWorker(logger)
{
    protected override TimeSpan Interval => TimeSpan.FromHours(1);

    protected override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        var before = time.GetUtcNow() - (deployment.Retention ?? throw new UnreachableException());
        await retention.AnswerAsync(
            new Purge(before, new UserAction(Guid.CreateVersion7(), "retention")),
            cancellation
        );
        return false;
    }
}
