using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Common.Steps;
using Planwright.Contracts.Options;

namespace Planwright.Common.Messaging;

/// <summary>Collects the queues of this process, and sets them up alike in memory and on RabbitMQ.</summary>
internal sealed class BusPlan
{
    private const int ListenerConcurrency = 8;

    // RabbitMQ takes back a delivery that stays unacknowledged for longer than this.
    private static readonly TimeSpan ConsumerTimeout = TimeSpan.FromSeconds(OptionCatalogue.LongestTimeLimit) + TimeSpan.FromHours(1);

    private readonly List<Subscription> subscriptions = [];

    /// <summary>Long work, of which a process takes no more than it can do at once, so that other replicas get the rest.</summary>
    public void AddWork<TConsumer>(string queue) where TConsumer : class, IConsumer => Add<TConsumer>(queue, isWork: true);

    public void AddListener<TConsumer>(string queue) where TConsumer : class, IConsumer => Add<TConsumer>(queue, isWork: false);

    public void AddTo(IServiceCollection services, Deployment deployment)
    {
        services.Configure<MassTransitHostOptions>(options =>
        {
            // A broker that is not up yet must not keep the process from answering its health checks.
            options.WaitUntilStarted = deployment.Bus is null;
            options.ConsumerStopTimeout = TimeSpan.FromMilliseconds(100);
            options.StopTimeout = TimeSpan.FromSeconds(10);
        });
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            if (deployment.Bus is not { } broker)
            {
                var workers = deployment.Workers ?? Environment.ProcessorCount;
                bus.UsingInMemory((provider, transport) => Subscribe(provider, transport, workers));
                return;
            }

            bus.UsingRabbitMq((provider, transport) =>
            {
                transport.Host(broker);
                Subscribe(provider, transport, deployment.Workers ?? 1);
            });
        });
    }

    // Consumers are resolved on delivery, since some of them need the bus that is being built.
    private void Add<TConsumer>(string queue, bool isWork) where TConsumer : class, IConsumer =>
        subscriptions.Add(new(queue, isWork, (endpoint, provider) => endpoint.Consumer(provider.GetRequiredService<TConsumer>)));

    private void Subscribe(IServiceProvider provider, IBusFactoryConfigurator transport, int workAtOnce)
    {
        foreach (var queue in subscriptions.GroupBy(subscription => subscription.Queue))
        {
            transport.ReceiveEndpoint($"planwright-{queue.Key}", endpoint =>
            {
                endpoint.PrefetchCount = queue.Any(subscription => subscription.IsWork) ? workAtOnce : ListenerConcurrency;
                endpoint.ConcurrentMessageLimit = endpoint.PrefetchCount;
                endpoint.PublishFaults = false;
                if (endpoint is IRabbitMqReceiveEndpointConfigurator rabbit)
                {
                    rabbit.SetQuorumQueue();
                    rabbit.SetQueueArgument("x-consumer-timeout", (long)ConsumerTimeout.TotalMilliseconds);
                }

                foreach (var subscription in queue)
                {
                    subscription.Attach(endpoint, provider);
                }
            });
        }

        // Every worker process must hear a stop, and at once, so each has a queue of its own beside the shared one.
        if (subscriptions.Any(subscription => subscription.IsWork))
        {
            transport.ReceiveEndpoint(
                new TemporaryEndpointDefinition("stop"), null, endpoint => endpoint.Consumer(provider.GetRequiredService<WorkInHand>));
        }
    }

    private sealed record Subscription(string Queue, bool IsWork, Action<IReceiveEndpointConfigurator, IServiceProvider> Attach);
}
