using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Common.Steps;

namespace Planwright.Common.Messaging;

/// <summary>Collects the queues of this process, and sets them up alike in memory and on RabbitMQ.</summary>
internal sealed class BusPlan
{
    /// <summary>The queues that are not named after a service.</summary>
    public const string Feeds = "feeds", Replays = "replays";

    private const int ListenerConcurrency = 8;

    /// <summary>How long a queue's deliveries get to wind up.</summary>
    public static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(10);

    private readonly List<Subscription> subscriptions = [];

    /// <summary>Long work, of which a process takes no more than it can do at once, so that other replicas get the rest.</summary>
    public void AddWork<TConsumer>(string queue) where TConsumer : class, IConsumer =>
        Add(queue, isWork: true, provider => provider.GetRequiredService<TConsumer>());

    public void AddListener<TConsumer>(string queue, Func<IServiceProvider, TConsumer> find) where TConsumer : class, IConsumer =>
        Add(queue, isWork: false, find);

    public static string QueueName(string queue) => $"planwright-{queue}";

    public void AddTo(IServiceCollection services, Deployment deployment)
    {
        services.Configure<MassTransitHostOptions>(options =>
        {
            // A broker that is not up yet must not keep the process from answering its health checks.
            options.WaitUntilStarted = deployment.Bus is null;
            options.ConsumerStopTimeout = TimeSpan.FromMilliseconds(100);
            options.StopTimeout = LongestStop;
        });
        services.AddSingleton<Publisher>().AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            if (deployment.Bus is not { } broker)
            {
                var workers = deployment.Workers ?? Environment.ProcessorCount;
                bus.UsingInMemory((context, transport) => Subscribe(context, transport, workers));
                return;
            }

            bus.UsingRabbitMq((context, transport) =>
            {
                transport.Host(broker);
                RabbitSetup.KeepExchanges(transport);
                Subscribe(context, transport, deployment.Workers ?? 1);
            });
        });
    }

    // Consumers are resolved on delivery, since some of them need the bus that is being built.
    private void Add<TConsumer>(string queue, bool isWork, Func<IServiceProvider, TConsumer> find) where TConsumer : class, IConsumer =>
        subscriptions.Add(new(queue, isWork, (endpoint, provider) => endpoint.Consumer(new Lent<TConsumer>(() => find(provider)))));

    private void Subscribe(IBusRegistrationContext context, IBusFactoryConfigurator transport, int workAtOnce)
    {
        // MassTransit's own view of the container knows no keyed services.
        var provider = context.GetRequiredService<IServiceProvider>();
        foreach (var queue in subscriptions.GroupBy(subscription => subscription.Queue))
        {
            transport.ReceiveEndpoint(QueueName(queue.Key), endpoint =>
            {
                endpoint.PrefetchCount = queue.Any(subscription => subscription.IsWork) ? workAtOnce : ListenerConcurrency;
                endpoint.ConcurrentMessageLimit = endpoint.PrefetchCount;
                endpoint.PublishFaults = false;
                if (endpoint is IRabbitMqReceiveEndpointConfigurator rabbit)
                {
                    RabbitSetup.KeepQueue(rabbit);
                    RabbitSetup.KeepListening(rabbit);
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
            transport.ReceiveEndpoint(new TemporaryEndpointDefinition("stop"), null, endpoint =>
            {
                endpoint.Consumer(provider.GetRequiredService<WorkInHand>);
                if (endpoint is IRabbitMqReceiveEndpointConfigurator rabbit)
                {
                    RabbitSetup.KeepListening(rabbit);
                }
            });
        }
    }

    /// <summary>MassTransit's own factory would dispose of the consumer after each message, and ours outlive them.</summary>
    private sealed class Lent<TConsumer>(Func<TConsumer> find) : IConsumerFactory<TConsumer> where TConsumer : class
    {
        public Task Send<T>(ConsumeContext<T> context, IPipe<ConsumerConsumeContext<TConsumer, T>> next) where T : class =>
            new MassTransit.Consumer.InstanceConsumerFactory<TConsumer>(find()).Send(context, next);

        public void Probe(ProbeContext context) => context.CreateConsumerFactoryScope<TConsumer>("lent");
    }

    private sealed record Subscription(string Queue, bool IsWork, Action<IReceiveEndpointConfigurator, IServiceProvider> Attach);
}
