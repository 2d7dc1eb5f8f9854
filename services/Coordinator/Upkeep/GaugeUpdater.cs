using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts.Text;
using Planwright.Coordinator.Events;
using Planwright.Coordinator.Runs;

namespace Planwright.Coordinator.Upkeep;

/// <summary>Keeps the metrics that describe a state, and not an event, up to date.</summary>
internal sealed class GaugeUpdater(UnitOfWork unitOfWork, ILogger<GaugeUpdater> logger) : PeriodicWorker(logger)
{
    protected override TimeSpan Interval => TimeSpan.FromSeconds(5);

    protected override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        var running = await unitOfWork.ReadAsync(RunRepository.RunningAsync, cancellation);
        Telemetry.RunningRuns.Record(running.Count);
        Telemetry.DeadLetters.Record(await unitOfWork.ReadAsync(DeadLetterRepository.CountAsync, cancellation));
        Telemetry.FailingWebhooks.Record((await unitOfWork.ReadAsync(Webhook.FailingAsync, cancellation)).Count);
        foreach (var (service, steps) in StatusRequestHandler.AwaitedSteps(running))
        {
            Telemetry.AwaitedSteps.Record(steps, Telemetry.Label("service", service.Spelt()));
        }

        return false;
    }
}
