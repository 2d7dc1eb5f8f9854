using MassTransit;
using Planwright.Contracts.Messages;

namespace Planwright.Common.Messaging;

/// <summary>
/// The one way onto the bus. RabbitMQ.Client 7.2 never ends a call that was waiting its turn when its channel broke, and heeds no
/// token then (rabbitmq-dotnet-client issue 1976). So an attempt that takes too long is left behind, and the message is sent again.
/// </summary>
/// <param name="bus">Not a delivery's own context, which would wait for the attempts that were left behind.</param>
internal sealed class Publisher(IBus bus)
{
    // Attempts grow longer, so that a broker that is only slow still gets to answer one.
    private const int MostDoublings = 4;

    /// <summary>Returns once the broker has confirmed the message.</summary>
    public Task PublishAsync(Envelope envelope, CancellationToken cancellation) =>
        PublishAsync(Envelope.Open(envelope.Kind, envelope.Body), Guid.Parse(envelope.MessageId), cancellation);

    /// <inheritdoc cref="PublishAsync(Envelope, CancellationToken)"/>
    public Task PublishAsync(IMessage message, CancellationToken cancellation) => PublishAsync(message, Guid.CreateVersion7(), cancellation);

    private async Task PublishAsync(object message, Guid id, CancellationToken cancellation)
    {
        for (var doublings = 0; ; doublings = Math.Min(doublings + 1, MostDoublings))
        {
            using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            attempt.CancelAfter(Broker.LongestWait * (1 << doublings));
            try
            {
                await bus.Publish(message, message.GetType(), context => context.MessageId = id, attempt.Token).WaitAsync(attempt.Token);
                return;
            }
            catch (Exception) when (attempt.IsCancellationRequested && !cancellation.IsCancellationRequested)
            {
                // Receivers know a repeat by its id.
            }
        }
    }
}
