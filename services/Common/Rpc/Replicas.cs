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
    public async Task<Replica> TakeAsync(CancellationToken cancellation) =>
        (
            await TakeAsync(
                all => all.Shuffle().OrderBy(each => IsRecent(each.MissedAt)).ThenBy(each => each.Users).Take(1),
                cancellation
            )
        )[0];

    /// <summary>Give each back with <see cref="Release"/>.</summary>
    public Task<List<Replica>> TakeAllAsync(CancellationToken cancellation) => TakeAsync(all => all, cancellation);

    /// <summary>
    /// A machine with both kinds of address is one replica, so IPv6 counts only where there is no IPv4.
    /// </summary>
    public static Uri[] AtEach(Uri address, IReadOnlyList<IPAddress> hosts)
    {
        var hasVersion4 = hosts.Any(host => host.AddressFamily == AddressFamily.InterNetwork);
        return
        [
            .. hosts
                .Where(host => !hasVersion4 || host.AddressFamily == AddressFamily.InterNetwork)
                .Select(host => new UriBuilder(address) { Host = $"{host}" }.Uri)
                .DefaultIfEmpty(address),
        ];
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
            return AtEach(address, await Dns.GetHostAddressesAsync(address.Host, cancellation));
        }
        catch (SocketException)
        {
            // Calling it then fails as a service that is away does.
            return [address];
        }
    }

    private async Task<List<Replica>> TakeAsync(
        Func<IEnumerable<Replica>, IEnumerable<Replica>> choose,
        CancellationToken cancellation
    )
    {
        var addresses = await AddressesAsync(cancellation);
        lock (opened)
        {
            var gone = opened.Values.Where(replica => replica.Users == 0 && !addresses.Contains(replica.Address));
            foreach (var replica in gone.ToList())
            {
                replica.Dispose();
                opened.Remove(replica.Address);
            }

            var chosen = choose(addresses.Select(Open)).ToList();
            chosen.ForEach(replica => replica.Users++);
            return chosen;
        }
    }

    private async Task<Uri[]> AddressesAsync(CancellationToken cancellation)
    {
        lock (opened)
        {
            if (resolved is { } known && IsRecent(known.At))
            {
                return known.Addresses;
            }
        }

        var found = await Task.WhenAll(configured.Select(address => ResolveAsync(address, cancellation)));
        Uri[] addresses = [.. found.SelectMany(each => each)];
        lock (opened)
        {
            resolved = (Stopwatch.GetTimestamp(), addresses);
        }

        return addresses;
    }

    private Replica Open(Uri address) =>
        opened.TryGetValue(address, out var replica) ? replica : opened[address] = new Replica(address, deployment);
}
