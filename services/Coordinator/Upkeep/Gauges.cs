using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts.Text;
using Planwright.Coordinator.Runs;

namespace Planwright.Coordinator.Upkeep;

/// <summary>Keeps the metrics that describe a state, and not an event, up to date.</summary>
internal sealed class Gauges(Ledger ledger, ILogger<Gauges> logger) : Chore(logger)
{
    protected override TimeSpan Interval => TimeSpan.FromSeconds(5);

    protected override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        var running = await ledger.ReadAsync(RunTable.RunningAsync, cancellation);
        Telemetry.RunningRuns.Record(running.Count);
        Telemetry.DeadLetters.Record(await ledger.ReadAsync(DeadLetterTable.CountAsync, cancellation));
        foreach (var (service, steps) in StatusDesk.AwaitedSteps(running))
        {
            Telemetry.AwaitedSteps.Record(steps, Telemetry.Label("service", service.Spelt()));
        }

        return false;
    }
}
