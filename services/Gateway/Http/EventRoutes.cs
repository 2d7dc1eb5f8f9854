using System.Net.ServerSentEvents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Http;

internal static class EventRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/events", WatchAsync)
            .Produces<PlatformEvent>(StatusCodes.Status200OK, "text/event-stream")
            .WithName("WatchEvents")
            .WithSummary("Streams events: those after a position (0 for all), or else only new ones.");
        routes
            .MapGet(
                "/audit",
                (string? dataset, long? before, int? limit, EventOperations events, CancellationToken cancellation) =>
                    events.AuditAsync(dataset, before, limit, cancellation)
            )
            .WithName("ReadAudit")
            .WithSummary("Lists who did what, newest first, from before a position.");
    }

    // A browser that reconnects asks for the same address, so the header goes before the query.
    private static async Task<ServerSentEventsResult<string>> WatchAsync(
        long? after,
        string? dataset,
        [FromHeader(Name = "Last-Event-ID")] long? lastEventId,
        EventOperations events,
        HttpContext http
    )
    {
        var start = await events.StartAsync(lastEventId ?? after, dataset, http.RequestAborted);
        var pages = events.WatchAsync(start, dataset, http).Prepend(new EventPage([], start));
        return TypedResults.ServerSentEvents(pages.SelectMany(ItemsOf));
    }

    /// <summary>
    /// A page with nothing for this caller still moves its position on, and keeps the connection alive.
    /// </summary>
    private static IEnumerable<SseItem<string>> ItemsOf(EventPage page) =>
        page
            .Events.Select(happened => new SseItem<string>(Json.Write(happened)) { EventId = $"{happened.Position}" })
            .DefaultIfEmpty(new SseItem<string>($"{page.Position}", "position") { EventId = $"{page.Position}" });
}
