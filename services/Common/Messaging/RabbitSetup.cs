using MassTransit;
using Planwright.Contracts;
using Planwright.Contracts.Options;

namespace Planwright.Common.Messaging;

/// <summary>What MassTransit must be told for messages to outlive a crash of RabbitMQ.</summary>
internal static class RabbitSetup
{
    // RabbitMQ takes back a delivery that stays unacknowledged for longer than this.
    private static readonly TimeSpan ConsumerTimeout =
        TimeSpan.FromSeconds(OptionCatalogue.LongestTimeLimit) + TimeSpan.FromHours(1);

    public static string ExchangeName(Type message) =>
        $"planwright.messages.{(message.IsInterface ? message.Name : Kinds.Of(message))}";

    /// <summary>
    /// Gives each kind of message one durable exchange. That of an internal type would be temporary, and after a
    /// restart would drop all messages until their consumer was back.
    /// </summary>
    public static void KeepExchanges(IRabbitMqBusFactoryConfigurator transport)
    {
        transport.MessageTopology.SetEntityNameFormatter(new ExchangeNames());
        var interfaces = Envelope
            .Types.SelectMany(type => type.GetInterfaces())
            .Where(MessageTypeCache.IsValidMessageType);
        foreach (var type in Envelope.Types.Union(interfaces))
        {
            transport.Publish(type, exchange =>
                (exchange.Durable, exchange.AutoDelete, exchange.Exclude) = (true, false, type.IsInterface)
            );
        }
    }

    public static void KeepQueue(IRabbitMqReceiveEndpointConfigurator endpoint)
    {
        endpoint.SetQuorumQueue();
        endpoint.SetQueueArgument("x-consumer-timeout", (long)ConsumerTimeout.TotalMilliseconds);
    }

    private sealed class ExchangeNames : IEntityNameFormatter
    {
        public string FormatEntityName<T>() => ExchangeName(typeof(T));
    }
}
