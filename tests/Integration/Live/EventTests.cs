using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Dapper;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Common.Storage;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Coordinator.Events;

namespace Planwright.Tests.Integration.Live;

public sealed class EventTests : ServedTests
{
    private readonly FastClock clock = new();
    private RecordingServer receiver;

    public override async ValueTask InitializeAsync()
    {
        receiver = await RecordingServer.StartAsync();
        await base.InitializeAsync();
        await Client.SetPolicyAsync(Bolts, new() { AutoApprove = true });
    }

    [Fact]
    public async Task Both_streams_give_the_same_events_in_order_and_resume_by_position()
    {
        var run = await Client.ReviewedAsync(Bolts);
        var events = await Client.EventsAsync(happened => happened.Type == EventTypes.PlanPublished);
        using var channel = GrpcChannel.ForAddress(Server.GrpcUrl);
        using var watch = new Contracts.Streaming.Live.LiveClient(channel).Watch(
            new() { After = 3 },
            cancellationToken: Token
        );
        var streamed = await watch.ResponseStream.ReadAllAsync(Token).Take(events.Count - 3).ToListAsync(Token);

        Assert.Equal(Enumerable.Range(1, events.Count), events.Select(happened => (int)happened.Position));
        Assert.Equal(
            ["run.started", "run.progressed", "run.ended", "plan.proposed", "plan.published"],
            events.Where(happened => happened.Run == run.Id).Select(happened => happened.Type).Distinct()
        );
        Assert.Equal(
            events[3..],
            await Client.EventsAsync(happened => happened.Type == EventTypes.PlanPublished, after: 3)
        );
        Assert.Equal(
            events[3..].Select(each => (each.Position, each.Text)),
            streamed.Select(each => (each.Position, each.Text))
        );
        Assert.Equal(FailureKind.Conflict, (await RefusedAsync(() => Client.EventsAsync(_ => true, after: 1000))).Kind);
    }

    [Fact]
    public async Task A_webhook_is_signed_and_tried_until_it_is_taken()
    {
        receiver.Answer = _ => TypedResults.StatusCode(receiver.Requests.IsEmpty ? 503 : 204);
        var webhook = await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest($"{receiver.Url}/plans"));
        var run = await Client.ReviewedAsync(Bolts);

        await Eventually.HoldsAsync(() => Task.FromResult(receiver.Requests.Count == 2));
        var (_, headers, body) = receiver.Requests.Last();
        byte[] signed =
        [
            .. Encoding.UTF8.GetBytes($"{headers["webhook-id"]}.{headers["webhook-timestamp"]}."),
            .. body,
        ];
        var signature = HMACSHA256.HashData(Convert.FromBase64String(webhook.Secret["whsec_".Length..]), signed);

        Assert.Equal($"v1,{Convert.ToBase64String(signature)}", headers["webhook-signature"]);
        Assert.Equal(receiver.Requests.First().Body, body);
        Assert.Equal(run.Id, Json.Read<PlatformEvent>(Encoding.UTF8.GetString(body)).Run);
        Assert.Null(Assert.Single(await Server.GetAsync<WebhookInfo[]>("webhooks")).Secret);
    }

    [Fact]
    public async Task An_event_keeps_its_webhook_id_and_one_in_its_position_after_a_restore_has_another()
    {
        var sender = Server.Services.GetRequiredService<WebhookSender>();
        var webhook = new Webhook(Guid.NewGuid(), new(receiver.Url), "whsec_AAAA", 0, 0, null);
        var lost = (await Client.EventsAsync(_ => true)).Single();

        foreach (var happened in new[] { lost, lost, lost with { At = lost.At.AddMinutes(1) } })
        {
            await sender.SendAsync(webhook, happened, Token);
        }

        var ids = receiver.Requests.Select(request => request.Headers["webhook-id"]).ToList();
        Assert.Equal(ids[0], ids[1]);
        Assert.NotEqual(ids[0], ids[2]);
    }

    [Fact]
    public async Task A_webhook_that_keeps_failing_holds_up_no_other_and_its_events_are_not_purged()
    {
        receiver.Answer = request => TypedResults.StatusCode(request.Path == "/down" ? 503 : 204);
        await Server.PostAsync<WebhookInfo>(
            "webhooks",
            new WebhookRequest($"{receiver.Url}/down", [EventTypes.RunEnded])
        );
        await Server.PostAsync<WebhookInfo>(
            "webhooks",
            new WebhookRequest($"{receiver.Url}/up", [EventTypes.RunEnded])
        );
        Guid?[] runs = [(await Client.ReviewedAsync(Bolts)).Id, (await Client.ReviewedAsync(Bolts)).Id];

        await Eventually.HoldsAsync(() => Task.FromResult(RunsSentTo("/up").SequenceEqual(runs)));
        await Server.PostAsync<PurgeResult>("purge", new PurgeRequest(clock.GetUtcNow()));
        receiver.Answer = _ => TypedResults.NoContent();
        clock.Ahead += TimeSpan.FromHours(1);

        await Eventually.HoldsAsync(() => Task.FromResult(RunsSentTo("/down").Distinct().SequenceEqual(runs)));

        IEnumerable<Guid?> RunsSentTo(string path) =>
            from request in receiver.Requests
            where request.Path == path
            select Json.Read<PlatformEvent>(Encoding.UTF8.GetString(request.Body)).Run;
    }

    [Fact]
    public async Task A_receiver_that_is_gone_is_sent_no_more_and_holds_up_no_purge()
    {
        receiver.Answer = request => TypedResults.StatusCode(request.Path == "/gone" ? 410 : 204);
        await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest($"{receiver.Url}/gone"));
        await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest($"{receiver.Url}/up"));
        await Client.ReviewedAsync(Bolts);
        await Eventually.HoldsAsync(async () => (await WebhooksAsync()).Any(webhook => webhook.Trouble is not null));

        clock.Ahead += TimeSpan.FromDays(7);
        await Client.ReviewedAsync(Bolts);
        await Eventually.HoldsAsync(() =>
            Task.FromResult(receiver.Requests.Count(request => request.Path == "/up") == 2)
        );
        await Server.PostAsync<PurgeResult>("purge", new PurgeRequest(clock.GetUtcNow()));

        var gone = (await WebhooksAsync()).Single(webhook => webhook.Trouble is not null);
        Assert.Single(receiver.Requests, request => request.Path == "/gone");
        Assert.Equal(
            FailureKind.Conflict,
            (await RefusedAsync(() => Client.EventsAsync(_ => true, gone.Position + 1))).Kind
        );
    }

    [Fact]
    public async Task A_receiver_gets_the_pause_that_it_asks_for()
    {
        receiver.Answer = _ => new BusyForAnHour();
        await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest(receiver.Url));
        await Client.ReviewedAsync(Bolts);
        await Eventually.HoldsAsync(async () => (await WebhooksAsync())[0].Trouble is not null);

        var store = Server.Services.GetRequiredKeyedService<Store>(ServiceName.Coordinator);
        var due = await store.ReadAsync(db => db.ExecuteScalarAsync<long>("SELECT due_at FROM webhooks"), Token);

        Assert.InRange((DateTimeOffset.FromUnixTimeMilliseconds(due) - clock.GetUtcNow()).TotalMinutes, 55, 60);
    }

    [Fact]
    public async Task A_failing_webhook_shows_from_its_first_failure_until_it_works()
    {
        receiver.Answer = _ => TypedResults.StatusCode(500);
        var webhook = await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest(receiver.Url));
        await Client.ReviewedAsync(Bolts);

        await Eventually.HoldsAsync(async () =>
            Regex.IsMatch(await Server.Http.GetStringAsync("/metrics"), @"planwright_webhooks_failing\S* 1\b")
        );
        var warning = Assert.Single((await Server.GetAsync<PlatformStatus>("status")).Warnings);
        Assert.Matches($"{webhook.Id}.*It answered 500", warning);
        await Eventually.HoldsAsync(async () => (await Server.Http.GetStringAsync("/operations")).Contains(warning));

        receiver.Answer = _ => TypedResults.Ok();
        clock.Ahead += TimeSpan.FromHours(1);
        await Eventually.HoldsAsync(async () => (await Server.GetAsync<PlatformStatus>("status")).Warnings is []);
    }

    [Fact]
    public void An_event_is_tried_for_three_days()
    {
        var pauses = Enumerable.Range(1, WebhookRelay.MostAttempts - 1).Select(new WebhookRefusal("").PauseAfter);

        Assert.InRange(pauses.Sum(pause => pause.TotalDays), 3, 3.5);
    }

    [Fact]
    public async Task A_webhook_that_is_slow_holds_up_no_other()
    {
        var answered = new TaskCompletionSource();
        receiver.Answer = request =>
            request.Path == "/slow" ? TypedResults.Stream(_ => answered.Task) : TypedResults.NoContent();
        await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest($"{receiver.Url}/slow"));
        await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest($"{receiver.Url}/quick"));

        await Client.ReviewedAsync(Bolts);
        await Eventually.HoldsAsync(() =>
            Task.FromResult(receiver.Requests.DistinctBy(request => request.Path).Count() == 2)
        );
        var webhooks = await Server.GetAsync<WebhookInfo[]>("webhooks");
        answered.SetResult();

        // So the slow one had not been given up yet.
        Assert.Equal([null, null], webhooks.Select(webhook => webhook.Trouble));
    }

    [Fact]
    public async Task A_webhook_reaches_no_other_host_by_its_address_or_by_a_redirect()
    {
        await using var other = await RecordingServer.StartAsync();
        receiver.Answer = _ => TypedResults.Redirect(other.Url, preserveMethod: true);

        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() =>
            Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest(other.Url))
        );
        await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest(receiver.Url));
        await Client.ReviewedAsync(Bolts);
        await Eventually.HoldsAsync(async () =>
            (await Server.GetAsync<WebhookInfo[]>("webhooks"))[0].Trouble == "It answered 307."
        );

        Assert.Contains($"Port {new Uri(other.Url).Port} is not allowed", refusal.Message);
        Assert.Empty(other.Requests);
    }

    [Fact]
    public async Task A_delivery_that_is_given_up_is_a_dead_letter_that_can_be_replayed()
    {
        receiver.Answer = _ => TypedResults.StatusCode(500);
        await Server.PostAsync<WebhookInfo>("webhooks", new WebhookRequest(receiver.Url));
        await Client.ReviewedAsync(Bolts);
        await Eventually.HoldsAsync(async () =>
        {
            clock.Ahead += TimeSpan.FromHours(6);
            return (await Server.GetAsync<PlatformStatus>("status")).DeadLetters == 1;
        });
        var replay = $"dead-letters/{Assert.Single(await Server.GetAsync<DeadLetterInfo[]>("dead-letters")).Id}/replay";

        Assert.Equal(WebhookRelay.MostAttempts, receiver.Requests.Count);
        Assert.Equal(HttpStatusCode.Conflict, (await Server.Http.PostAsync(replay, null, Token)).StatusCode);
        receiver.Answer = _ => TypedResults.Ok();
        await Server.PostAsync<DeadLetterInfo>(replay);
        Assert.Empty(await Server.GetAsync<DeadLetterInfo[]>("dead-letters"));
    }

    [Fact]
    public async Task A_message_that_cannot_be_handled_is_a_dead_letter_that_can_be_replayed()
    {
        var store = Server.Services.GetRequiredKeyedService<Store>(ServiceName.Coordinator);
        await Client.EventsAsync(happened => happened.Type == EventTypes.DatasetVersioned);
        await store.WriteAsync(db => db.ExecuteAsync("ALTER TABLE cycles RENAME COLUMN state TO away"), Token);
        await Client.FeedAsync(Bolts, "stock", ["item,on_hand", "bolt,1"]);
        await Client.EventsAsync(happened => happened.Type == EventTypes.LetterDied);
        await store.WriteAsync(db => db.ExecuteAsync("ALTER TABLE cycles RENAME COLUMN away TO state"), Token);

        var letter = Assert.Single(await Server.GetAsync<DeadLetterInfo[]>("dead-letters"));
        await Server.PostAsync<DeadLetterInfo>($"dead-letters/{letter.Id}/replay");

        Assert.Equal(("DatasetVersioned", 2), (letter.Kind, (await Client.GetCycleAsync(Bolts, Token)).Version));
    }

    [Fact]
    public async Task A_schedule_starts_one_review_however_many_were_missed()
    {
        await Client.SetPolicyAsync(Bolts, new() { Schedule = "0 6 * * *", TimeZone = "Asia/Kolkata" }, Token);

        clock.Ahead = TimeSpan.FromDays(3);
        var cycle = await Client.UntilAsync(Bolts, cycle => cycle.Latest is not null);

        Assert.Equal(new TimeSpan(0, 30, 0), cycle.NextReviewAt.Value.UtcDateTime.TimeOfDay);
        Assert.Equal("the schedule", Assert.Single(await Server.GetAsync<RunInfo[]>("runs")).By);
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await receiver.DisposeAsync();
    }

    internal override Deployment Deploy(Deployment usual) =>
        usual with
        {
            Security = new() { WebhookHosts = [new Uri(receiver.Url).Authority] },
        };

    internal override void Adjust(IServiceCollection services) => services.AddSingleton<TimeProvider>(clock);

    private Task<WebhookInfo[]> WebhooksAsync() => Server.GetAsync<WebhookInfo[]>("webhooks");

    private sealed class BusyForAnHour : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext)
        {
            httpContext.Response.StatusCode = StatusCodes.Status429TooManyRequests;
            httpContext.Response.Headers.RetryAfter = "3600";
            return Task.CompletedTask;
        }
    }
}
