using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Planwright.Common.Hosting;

namespace Planwright.Common.Rpc;

/// <summary>
/// The replicas of a service: each address that is configured, and each that a name resolves to. gRPC's own balancing
/// is by call, and a backtest must keep to one solver.
/// </summary>
internal sealed class Replicas(IReadOnlyList<Uri> configured, Deployment deployment) : IDisposable
{
    private static readonly TimeSpan Remembered = TimeSpan.FromSeconds(5);

    private readonly Dictionary<Uri, Replica> opened = [];
    private (long At, Uri[] Addresses)? resolved;

    /// <summary>The least used of those that have not just failed. Give it back with <see cref="Release"/>.</summary>
    public async Task<Replica> TakeAsync(CancellationToken cancellation)
    {
        Uri[]? addresses;
        lock (opened)
        {
            addresses = resolved is { } known && IsRecent(known.At) ? known.Addresses : null;
        }

        var isFresh = addresses is null;
        addresses ??=
        [
            .. (await Task.WhenAll(configured.Select(address => ResolveAsync(address, cancellation)))).SelectMany(
                found => found
            ),
        ];
        lock (opened)
        {
            resolved = isFresh ? (Stopwatch.GetTimestamp(), addresses) : resolved;
            foreach (
                var (address, gone) in opened
                    .Where(replica => replica.Value.Users == 0 && !addresses.Contains(replica.Key))
                    .ToList()
            )
            {
                gone.Dispose();
                opened.Remove(address);
            }

            var chosen = addresses
                .Select(Open)
                .Shuffle()
                .OrderBy(replica => IsRecent(replica.MissedAt))
                .ThenBy(replica => replica.Users)
                .First();
            chosen.Users++;
            return chosen;
        }
    }

    public void Release(Replica replica, bool hasMissed)
    {
        lock (opened)
        {
            replica.Users--;
            replica.MissedAt = hasMissed ? Stopwatch.GetTimestamp() : replica.MissedAt;
        }
    }

    public void Dispose()
    {
        lock (opened)
        {
            opened.Values.ToList().ForEach(replica => replica.Dispose());
        }
    }

    private static bool IsRecent(long? timestamp) => timestamp is { } at && Stopwatch.GetElapsedTime(at) < Remembered;

    /// <summary>A certificate is for a name, so an https address stays as it is.</summary>
    private static async Task<Uri[]> ResolveAsync(Uri address, CancellationToken cancellation)
    {
        if (address is not { Scheme: "http", HostNameType: UriHostNameType.Dns, IsLoopback: false })
        {
            return [address];
        }

        try
        {
            var hosts = await Dns.GetHostAddressesAsync(address.Host, AddressFamily.InterNetwork, cancellation);
            return [.. hosts.Select(host => new UriBuilder(address) { Host = $"{host}" }.Uri).DefaultIfEmpty(address)];
        }
        catch (SocketException)
        {
            // Calling it then fails as a service that is away does.
            return [address];
        }
    }

    private Replica Open(Uri address) =>
        opened.TryGetValue(address, out var replica) ? replica : opened[address] = new Replica(address, deployment);
}
