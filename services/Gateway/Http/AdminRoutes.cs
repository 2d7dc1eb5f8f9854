using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Planwright.Contracts.Api;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Http;

internal static class AdminRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/status", (AdminOperations admin, CancellationToken cancellation) =>
                admin.StatusAsync(cancellation)
            )
            .WithName("GetStatus")
            .WithSummary("Says what is wrong and how to mend it, how each service is, and how much waits for it.");
        routes
            .MapPost("/purge", (PurgeRequest request, AdminOperations admin, CancellationToken cancellation) =>
                admin.PurgeAsync(request.Before, cancellation)
            )
            .WithName("Purge")
            .WithSummary("Deletes the runs, outdated versions and events from before a time.");

        routes
            .MapGet("/keys", async (int? limit, int? offset, AdminOperations admin, CancellationToken cancellation) =>
                new Paging(limit, offset).Of(await admin.ListKeysAsync(cancellation))
            )
            .WithName("ListKeys")
            .WithSummary("Lists API keys, without their secrets.");
        routes
            .MapPost("/keys", async (KeyRequest request, AdminOperations admin, CancellationToken cancellation) =>
                TypedResults.Created("/api/v1/keys", await admin.AddKeyAsync(request, cancellation))
            )
            .WithName("AddKey")
            .WithSummary("Makes an API key, and gives its secret this once.");
        routes
            .MapDelete("/keys/{name}", (string name, AdminOperations admin, CancellationToken cancellation) =>
                admin.RevokeKeyAsync(name, cancellation)
            )
            .WithName("RevokeKey")
            .WithSummary("Revokes a key, with its sessions and streams.");

        routes
            .MapGet(
                "/webhooks",
                async (int? limit, int? offset, AdminOperations admin, CancellationToken cancellation) =>
                    new Paging(limit, offset).Of(await admin.ListWebhooksAsync(cancellation))
            )
            .WithName("ListWebhooks")
            .WithSummary("Lists webhooks, without their secrets.");
        routes
            .MapPost(
                "/webhooks",
                async (WebhookRequest request, AdminOperations admin, CancellationToken cancellation) =>
                    TypedResults.Created("/api/v1/webhooks", await admin.AddWebhookAsync(request, cancellation))
            )
            .WithName("AddWebhook")
            .WithSummary("Sends events from now on to an allowed host, and gives the signing secret this once.");
        routes
            .MapDelete("/webhooks/{id:guid}", (Guid id, AdminOperations admin, CancellationToken cancellation) =>
                admin.RemoveWebhookAsync(id, cancellation)
            )
            .WithName("RemoveWebhook")
            .WithSummary("Stops a webhook.");

        routes
            .MapGet("/dead-letters", (int? limit, int? offset, AdminOperations admin, CancellationToken cancellation) =>
                admin.ListDeadLettersAsync(new(limit, offset), cancellation)
            )
            .WithName("ListDeadLetters")
            .WithSummary("Lists the messages and deliveries that were given up, newest first.");
        routes
            .MapPost(
                "/dead-letters/{id:guid}/replay",
                (Guid id, AdminOperations admin, CancellationToken cancellation) =>
                    admin.SettleDeadLetterAsync(id, replays: true, cancellation)
            )
            .WithName("ReplayDeadLetter")
            .WithSummary("Tries one again. It is kept if it fails again.");
        routes
            .MapDelete("/dead-letters/{id:guid}", (Guid id, AdminOperations admin, CancellationToken cancellation) =>
                admin.SettleDeadLetterAsync(id, replays: false, cancellation)
            )
            .WithName("DiscardDeadLetter")
            .WithSummary("Discards one.");
    }
}
