using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Planwright.Tests.Support;

/// <summary>
/// Stands between a broker and its clients, and breaks or stalls their connections at a chosen moment, as a crash or a
/// network does.
/// </summary>
internal sealed class FaultInjectingProxy : IDisposable
{
    // Long enough for the client to have queued its next requests behind the one that is never answered.
    private static readonly TimeSpan Silence = TimeSpan.FromMilliseconds(300);

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<TcpClient> sockets = new();
    private readonly Uri broker;
    private readonly X509Certificate2? certificate;
    private Trigger? trap;

    /// <param name="certificate">If given, clients must speak TLS.</param>
    public FaultInjectingProxy(string address, X509Certificate2? certificate = null)
    {
        broker = new Uri(address);
        this.certificate = certificate;
        listener.Start();
        _ = AcceptAsync();
    }

    public Uri Address =>
        new UriBuilder(broker)
        {
            Scheme = certificate is null ? "amqp" : "amqps",
            Host = "127.0.0.1",
            Port = ((IPEndPoint)listener.LocalEndpoint).Port,
        }.Uri;

    /// <summary>
    /// Ends once a client has sent <paramref name="text"/>. The broker never gets it, and all connections are broken.
    /// </summary>
    public Task BreakAtAsync(string text) => ArmAsync(text, Silence, breaks: true);

    /// <summary>
    /// Ends once a client has sent <paramref name="text"/>, and its connection has stood still for that long.
    /// </summary>
    public Task StallAtAsync(string text, TimeSpan silence) => ArmAsync(text, silence, breaks: false);

    public void Dispose()
    {
        listener.Dispose();
        Break();
    }

    public void Break()
    {
        while (sockets.TryDequeue(out var socket))
        {
            socket.Dispose();
        }
    }

    private Task ArmAsync(string text, TimeSpan silence, bool breaks)
    {
        var armed = trap = new Trigger(
            Encoding.UTF8.GetBytes(text),
            silence,
            breaks,
            new(TaskCreationOptions.RunContinuationsAsynchronously)
        );
        return armed.Sprung.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = JoinAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task JoinAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var server = new TcpClient { NoDelay = client.NoDelay = true };
        sockets.Enqueue(client);
        await using var near = await GreetAsync(client.GetStream());
        await server.ConnectAsync(broker.Host, broker.Port);
        await Task.WhenAny(server.GetStream().CopyToAsync(near), WatchAsync(near, server.GetStream()));
    }

    private async Task<Stream> GreetAsync(Stream client)
    {
        if (certificate is null)
        {
            return client;
        }

        var secured = new SslStream(client);
        await secured.AuthenticateAsServerAsync(certificate);
        return secured;
    }

    private async Task WatchAsync(Stream client, Stream server)
    {
        var buffer = new byte[64 * 1024];
        while (await client.ReadAsync(buffer) is > 0 and var length)
        {
            if (
                trap is { } armed
                && buffer.AsSpan(0, length).IndexOf(armed.Text) >= 0
                && Interlocked.Exchange(ref trap, null) is not null
            )
            {
                await Task.Delay(armed.Silence);
                if (armed.Breaks)
                {
                    Break();
                    armed.Sprung.SetResult();
                    return;
                }

                armed.Sprung.SetResult();
            }

            await server.WriteAsync(buffer.AsMemory(0, length));
        }
    }

    private sealed record Trigger(byte[] Text, TimeSpan Silence, bool Breaks, TaskCompletionSource Sprung);
}
