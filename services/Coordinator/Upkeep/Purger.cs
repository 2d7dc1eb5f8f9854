using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts.Requests;

namespace Planwright.Coordinator.Upkeep;

internal sealed class Purger(Retention retention, Deployment deployment, TimeProvider time, ILogger<Purger> logger) : Chore(logger)
{
    protected override TimeSpan Interval => TimeSpan.FromHours(1);

    protected override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        var before = time.GetUtcNow() - (deployment.Retention ?? throw new UnreachableException());
        await retention.AnswerAsync(new Purge(before, new Act(Guid.CreateVersion7(), "retention")), cancellation);
        return false;
    }
}
