using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Common.Steps;

namespace Planwright.Common.Messaging;

/// <summary>Collects the queues of this process, and sets them up alike in memory and on RabbitMQ.</summary>
internal sealed class BusTopology
{
    /// <summary>The queues that are not named after a service.</summary>
    public const string Feeds = "feeds",
        Episodes = "replays",
        LargeSolves = "large-solves",
        LargeEvaluations = "large-evaluations";

    private const int ListenerConcurrency = 8;

    /// <summary>How long a queue's deliveries get to wind up.</summary>
    public static readonly TimeSpan LongestStop = TimeSpan.FromSeconds(10);

    private readonly List<Subscription> subscriptions = [];

    /// <summary>
    /// Long work, of which a process takes no more than it can do at once, so that other replicas get the rest.
    /// </summary>
    public void AddWork<TConsumer>(string queue)
        where TConsumer : class, IConsumer =>
        Add(queue, isWork: true, provider => provider.GetRequiredService<TConsumer>());

    public void AddListener<TConsumer>(string queue, Func<IServiceProvider, TConsumer> find)
        where TConsumer : class, IConsumer => Add(queue, isWork: false, find);

    public static string QueueName(string queue) => $"planwright-{queue}";

    public void AddTo(IServiceCollection services, Deployment deployment)
    {
        if (deployment.Bus is not { } address)
        {
            // MassTransit's own view of the container knows no keyed services.
            AddBus(services.AddSingleton<Publisher, InMemoryPublisher>(), bus =>
                bus.UsingInMemory(
                    (context, transport) =>
                        Subscribe(
                            context.GetRequiredService<IServiceProvider>(),
                            transport,
                            deployment.Workers ?? Environment.ProcessorCount,
                            null
                        )
                )
            );
            return;
        }

        // It runs in the background, since a broker that is not up yet must not keep the process from answering its
        // health checks.
        services
            .AddSingleton<ConnectionSupervisor>()
            .AddHostedService(provider => provider.GetRequiredService<ConnectionSupervisor>());
        services.AddSingleton(new Broker(address, deployment.Security)).AddSingleton<Publisher, RabbitPublisher>();
        services.AddSingleton<Func<BusConnection>>(provider =>
            () => new(line => NewContainer(line, provider, deployment.Workers ?? 1))
        );
        services.AddHealthChecks().AddCheck<ConnectionSupervisor>("bus");
    }

    private static IServiceCollection AddBus(
        IServiceCollection services,
        Action<IBusRegistrationConfigurator> useTransport
    ) =>
        services
            .Configure<MassTransitHostOptions>(options =>
            {
                options.WaitUntilStarted = true;
                options.ConsumerStopTimeout = TimeSpan.FromMilliseconds(100);
                options.StopTimeout = LongestStop;
            })
            .AddMassTransit(bus =>
            {
                bus.DisableUsageTelemetry();
                useTransport(bus);
            });

    // A container holds one bus for life, so each line has its own. The consumers are the process's.
    private ServiceProvider NewContainer(BusConnection line, IServiceProvider process, int workAtOnce) =>
        AddBus(new ServiceCollection().AddSingleton(process.GetRequiredService<ILoggerFactory>()), bus =>
                bus.UsingRabbitMq(
                    (_, transport) =>
                    {
                        line.ConnectTo(process.GetRequiredService<Broker>(), transport);
                        RabbitSetup.KeepExchanges(transport);
                        Subscribe(process, transport, workAtOnce, line);
                    }
                )
            )
            .BuildServiceProvider();

    // Consumers are resolved on delivery, since some of them need the bus that is being built.
    private void Add<TConsumer>(string queue, bool isWork, Func<IServiceProvider, TConsumer> find)
        where TConsumer : class, IConsumer =>
        subscriptions.Add(
            new(queue, isWork, (endpoint, provider) =>
                endpoint.Consumer(new SharedConsumerFactory<TConsumer>(() => find(provider)))
            )
        );

    private void Subscribe(
        IServiceProvider provider,
        IBusFactoryConfigurator transport,
        int workAtOnce,
        BusConnection? line
    )
    {
        transport.ConfigureJsonSerializerOptions(_ => BusJson.Options);
        foreach (var queue in subscriptions.GroupBy(subscription => subscription.Queue))
        {
            transport.ReceiveEndpoint(QueueName(queue.Key), endpoint =>
            {
                endpoint.PrefetchCount = queue.Any(subscription => subscription.IsWork)
                    ? workAtOnce
                    : ListenerConcurrency;
                endpoint.ConcurrentMessageLimit = endpoint.PrefetchCount;
                endpoint.PublishFaults = false;
                if (endpoint is IRabbitMqReceiveEndpointConfigurator rabbit)
                {
                    RabbitSetup.KeepQueue(rabbit);
                    line?.Watch(rabbit);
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
                endpoint.Consumer(provider.GetRequiredService<RunningSteps>);
                if (endpoint is IRabbitMqReceiveEndpointConfigurator rabbit)
                {
                    line?.Watch(rabbit);
                }
            });
        }
    }

    /// <summary>
    /// MassTransit's own factory would dispose of the consumer after each message, and ours outlive them.
    /// </summary>
    private sealed class SharedConsumerFactory<TConsumer>(Func<TConsumer> find) : IConsumerFactory<TConsumer>
        where TConsumer : class
    {
        public Task Send<T>(ConsumeContext<T> context, IPipe<ConsumerConsumeContext<TConsumer, T>> next)
            where T : class => new MassTransit.Consumer.InstanceConsumerFactory<TConsumer>(find()).Send(context, next);

        public void Probe(ProbeContext context) => context.CreateConsumerFactoryScope<TConsumer>("lent");
    }

    private sealed record Subscription(
        string Queue,
        bool IsWork,
        Action<IReceiveEndpointConfigurator, IServiceProvider> Attach
    );
}
