using System.Net.Security;
using System.Security.Authentication;
using Planwright.Common.Hosting;
using Planwright.Contracts.Api;
using RabbitMQ.Client;

namespace Planwright.Common.Messaging;

/// <summary>
/// The way to RabbitMQ. The exchanges that programs in other languages use are reached without MassTransit: their
/// messages are plain JSON, may be malformed, and must be kept as they came.
/// </summary>
internal sealed class Broker(Uri address, SecuritySettings security)
{
    public const string FeedExchange = "planwright.feeds";
    public const string EventExchange = "planwright.events";

    /// <summary>A broker that is well answers far sooner.</summary>
    public static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);

    // A machine that vanishes closes no connection. It is given up after three missed beats, so the usual minute is too
    // long.
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(15);

    public Uri Address => address;

    /// <summary>
    /// The connection does not recover by itself. Its user starts over, and so declares what it needs again.
    /// </summary>
    public async Task<IConnection> ConnectAsync(string purpose, CancellationToken cancellation)
    {
        // The client's own limit ends once the socket is accepted.
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(2 * LongestWait);
        try
        {
            return await Configure(new ConnectionFactory()).CreateConnectionAsync($"planwright {purpose}", limit.Token);
        }
        catch (Exception) when (limit.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new TimeoutException("The broker does not answer.");
        }
    }

    /// <summary>For MassTransit's connections too, which would otherwise accept any certificate.</summary>
    public ConnectionFactory Configure(ConnectionFactory factory)
    {
        // An empty path is the default virtual host, as it is for MassTransit, and not one with no name.
        factory.Uri = address.AbsolutePath is "/" ? new UriBuilder(address) { Path = "/%2F" }.Uri : address;
        factory.AutomaticRecoveryEnabled = false;
        factory.RequestedConnectionTimeout = LongestWait;
        factory.RequestedHeartbeat = Heartbeat;
        factory.MaxInboundMessageBodySize = (uint)DatasetLimits.Bytes;
        factory.Ssl.CertificateValidationCallback = (_, certificate, chain, errors) =>
            errors switch
            {
                SslPolicyErrors.None => true,
                SslPolicyErrors.RemoteCertificateChainErrors => security.IsOfOwnAuthority(certificate, chain)
                    ? true
                    : throw new AuthenticationException(
                        "The broker's certificate is out of date, "
                            + "or of an authority that neither the system nor PLANWRIGHT_TLS_AUTHORITY has."
                    ),
                _ => throw new AuthenticationException($"The broker's certificate is not for {address.Host}."),
            };
        return factory;
    }
}
