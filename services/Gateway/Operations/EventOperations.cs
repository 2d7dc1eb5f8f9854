using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Hosting;
using Planwright.Common.Rpc;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Gateway.Access;

namespace Planwright.Gateway.Operations;

/// <summary>The log of events, as far as a caller may see it.</summary>
internal sealed class EventOperations(RpcClients clients, IHostApplicationLifetime lifetime, Caller caller)
{
    /// <summary>Short enough that proxies see a live stream.</summary>
    private static readonly TimeSpan LongestQuiet = TimeSpan.FromSeconds(15);

    /// <summary>Checks a position, so that a stream can be refused before it begins.</summary>
    /// <param name="after">Null for now.</param>
    public async Task<long> StartAsync(long? after, string? dataset, CancellationToken cancellation)
    {
        if (dataset is not null)
        {
            caller.Require(Role.Viewer, dataset);
        }

        var page = await clients.AskAsync(new ReadEvents(after, TimeSpan.Zero), cancellation);
        return page.Events is [var first, ..] ? first.Position - 1 : page.Position;
    }

    /// <summary>
    /// Pages of events, empty ones too, until the caller leaves or loses its key, or the server stops.
    /// </summary>
    public async IAsyncEnumerable<EventPage> WatchAsync(long position, string? dataset, HttpContext http)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(
            http.RequestAborted,
            lifetime.ApplicationStopping
        );
        while (await NextAsync(position, ended.Token) is { } page && await http.ReauthenticateAsync() is { } watcher)
        {
            position = page.Position;
            yield return page with
            {
                Events = [.. page.Events.Where(happened => IsFor(watcher, dataset, happened))],
            };
        }
    }

    public Task<IReadOnlyList<PlatformEvent>> AuditAsync(
        string? dataset,
        long? before,
        int? limit,
        CancellationToken cancellation,
        string? search = null
    ) =>
        caller.MaySomewhere(Role.Admin)
            ? clients.AskAsync(
                new ReadAudit(
                    caller.ScopeOf(Role.Admin) with
                    {
                        Only = dataset,
                    },
                    before ?? long.MaxValue,
                    new Paging(limit).Limit,
                    search
                ),
                cancellation
            )
            : throw caller.Lacks(Role.Admin, "some dataset");

    private static bool IsFor(Caller watcher, string? dataset, PlatformEvent happened) =>
        (dataset is null || dataset == happened.Dataset)
        && watcher.May(happened.Dataset is null ? Role.Admin : Role.Viewer, happened.Dataset);

    /// <returns>Null if the stream is to end. Its reader resumes from its position.</returns>
    private async Task<EventPage?> NextAsync(long position, CancellationToken ended)
    {
        try
        {
            return await clients.AskAsync(new ReadEvents(position, LongestQuiet), ended);
        }
        catch (Exception error) when (error is PlanwrightException || ended.IsCancellationRequested)
        {
            return null;
        }
    }
}
