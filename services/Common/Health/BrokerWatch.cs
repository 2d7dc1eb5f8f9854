using Microsoft.Extensions.Logging;
using Planwright.Common.Messaging;
using Planwright.Contracts.Api;

namespace Planwright.Common.Health;

/// <summary>Says how this process stands with RabbitMQ.</summary>
internal sealed class BrokerWatch(ConnectionSupervisor supervisor, TroubleBoard board, ILogger<BrokerWatch> logger)
    : TroubleWatch(board, logger)
{
    /// <param name="alarm">In the broker's words: "low on memory".</param>
    public static TroubleInfo Blocked(string alarm) =>
        new(
            TroubleKinds.BrokerBlocked,
            $"RabbitMQ takes no messages, since it is {alarm}. Runs wait.",
            "Give it more memory or disk, or empty the queues that nobody reads. Work then goes on by itself."
        );

    protected override Task<IReadOnlyList<TroubleInfo>> FindAsync(CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<TroubleInfo>>(
            supervisor switch
            {
                { Alarm: { } alarm } => [Blocked(alarm)],
                { Outage: { } cause } => [Away(cause)],
                _ => [],
            }
        );

    private static TroubleInfo Away(string cause) =>
        new(
            TroubleKinds.BrokerAway,
            $"There is no connection to RabbitMQ ({cause}). Runs wait.",
            "Check that RabbitMQ runs, the way to it, and PLANWRIGHT_BUS."
        );
}
