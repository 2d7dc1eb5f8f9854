using Planwright.Contracts.Api;
using RabbitMQ.Client;

namespace Planwright.Common.Messaging;

/// <summary>
/// RabbitMQ without MassTransit, for the exchanges that programs in other languages use: their messages are plain JSON, may be
/// malformed, and must be kept as they came.
/// </summary>
internal static class Broker
{
    public const string FeedExchange = "planwright.feeds";
    public const string EventExchange = "planwright.events";

    /// <summary>A broker that is well answers far sooner.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    /// <summary>The connection does not recover by itself. Its user starts over, and so declares what it needs again.</summary>
    public static Task<IConnection> ConnectAsync(Uri address, string purpose, CancellationToken cancellation) => new ConnectionFactory
    {
        // An empty path is the default virtual host, as it is for MassTransit, and not one with no name.
        Uri = address.AbsolutePath is "/" ? new UriBuilder(address) { Path = "/%2F" }.Uri : address,
        AutomaticRecoveryEnabled = false,
        RequestedConnectionTimeout = LongestWait,
        MaxInboundMessageBodySize = (uint)DatasetLimits.Bytes,
    }.CreateConnectionAsync($"planwright {purpose}", cancellation);
}
