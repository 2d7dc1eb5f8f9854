using MassTransit;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Messaging;

/// <summary>The one way onto the bus.</summary>
internal abstract class Publisher
{
    /// <summary>Returns once the bus has the message, however long that is away.</summary>
    public Task PublishAsync(Envelope envelope, CancellationToken cancellation) =>
        PublishAsync(Envelope.Open(envelope.Kind, envelope.Body), Guid.Parse(envelope.MessageId), cancellation);

    /// <inheritdoc cref="PublishAsync(Envelope, CancellationToken)"/>
    public Task PublishAsync(IMessage message, CancellationToken cancellation) =>
        PublishAsync(message, Guid.CreateVersion7(), cancellation);

    /// <param name="bus">Not a delivery's own context, which would wait for attempts that were left behind.</param>
    protected static Task SendAsync(IBus bus, object message, Guid id, CancellationToken cancellation) =>
        bus.Publish(message, message.GetType(), context => context.MessageId = id, cancellation);

    protected abstract Task PublishAsync(object message, Guid id, CancellationToken cancellation);
}

internal sealed class InMemoryPublisher(IBus bus) : Publisher
{
    protected override Task PublishAsync(object message, Guid id, CancellationToken cancellation) =>
        SendAsync(bus, message, id, cancellation);
}
