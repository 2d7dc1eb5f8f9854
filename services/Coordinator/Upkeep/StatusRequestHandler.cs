using Planwright.Common.Hosting;
using Planwright.Common.Messaging;
using Planwright.Common.Rpc;
using Planwright.Common.Workflow;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Text;
using Planwright.Coordinator.Events;
using Planwright.Coordinator.Runs;
using RabbitMQ.Client.Exceptions;

namespace Planwright.Coordinator.Upkeep;

/// <summary>
/// How much waits for each service. The Gateway adds how each is, which it must know without this one.
/// </summary>
internal sealed class StatusRequestHandler(UnitOfWork unitOfWork, Broker? broker = null)
    : IRequestHandler<GetStatus, PlatformStatus>
{
    public async Task<PlatformStatus> AnswerAsync(GetStatus request, CancellationToken cancellation)
    {
        var running = await unitOfWork.ReadAsync(RunRepository.RunningAsync, cancellation);
        var steps = AwaitedSteps(running);
        var queued = await QueuedAsync(cancellation);
        var services = steps
            .Select(service => new ServiceStatus(service.Key.Spelt(), service.Value, queued?[service.Key], null))
            .ToList();
        var failing = await unitOfWork.ReadAsync(Webhook.FailingAsync, cancellation);
        return new PlatformStatus(
            services,
            running.Count,
            await unitOfWork.ReadAsync(DeadLetterRepository.CountAsync, cancellation)
        )
        {
            Warnings = failing.ConvertAll(WebhookWatch.CauseOf),
        };
    }

    public static Dictionary<ServiceName, int> AwaitedSteps(IReadOnlyList<Run> running) =>
        Deployment.Called.ToDictionary(
            service => service,
            service => running.Where(run => Stages.Worker(run.Stage) == service).Sum(run => Stages.Commands(run).Count)
        );

    private static string[] QueuesOf(ServiceName service) =>
        service switch
        {
            ServiceName.Ingestion => [service.Spelt(), BusTopology.Feeds],
            ServiceName.Solver => [service.Spelt(), BusTopology.LargeSolves],
            ServiceName.Evaluation => [service.Spelt(), BusTopology.Episodes, BusTopology.LargeEvaluations],
            _ => [service.Spelt()],
        };

    /// <returns>Null with no broker to ask. If it is away, each service's trouble says so.</returns>
    private async Task<Dictionary<ServiceName, long>?> QueuedAsync(CancellationToken cancellation)
    {
        if (broker is null)
        {
            return null;
        }

        try
        {
            return await CountAsync(broker, cancellation).WaitAsync(Broker.LongestWait, cancellation);
        }
        catch (Exception error)
            when (error is BrokerUnreachableException or RabbitMQClientException or TimeoutException)
        {
            return null;
        }
    }

    private static async Task<Dictionary<ServiceName, long>> CountAsync(Broker broker, CancellationToken cancellation)
    {
        await using var connection = await broker.ConnectAsync("status", cancellation);
        await using var channel = await connection.CreateChannelAsync(cancellationToken: cancellation);
        var queued = Deployment.Called.ToDictionary(service => service, _ => 0L);
        foreach (var (service, queue) in Deployment.Called.SelectMany(QueuesOf, (service, queue) => (service, queue)))
        {
            queued[service] += await channel.MessageCountAsync(BusTopology.QueueName(queue), cancellation);
        }

        return queued;
    }
}
