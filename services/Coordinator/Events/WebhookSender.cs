using System.Net;
using System.Security.Cryptography;
using System.Text;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Coordinator.Events;

/// <summary>
/// Posts one event, signed as the Standard Webhooks specification has it, and only ever to an allowed host.
/// </summary>
internal sealed class WebhookSender(Deployment deployment, TimeProvider time) : IDisposable
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    // A redirect could lead anywhere, and our traces are not the receiver's business.
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            ActivityHeadersPropagator = null,
        }
    )
    {
        Timeout = Timeout,
    };

    /// <exception cref="PlanwrightException">It is no address, or its host is not allowed.</exception>
    public Uri Allowed(string url)
    {
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var target)
            || target is not { Scheme: "http" or "https", UserInfo: "" }
        )
        {
            throw PlanwrightException.BadInput(
                "A webhook needs an address that starts with https:// or http://, with no user in it."
            );
        }

        var hosts = deployment.Security.WebhookHosts;
        string[] spellings = [target.Host, $"{target.Host}:{target.Port}"];
        if (hosts.Intersect(spellings, StringComparer.OrdinalIgnoreCase).Any())
        {
            return target;
        }

        var ports = hosts
            .Where(host => host.StartsWith($"{target.Host}:", StringComparison.OrdinalIgnoreCase))
            .Select(host => host[(target.Host.Length + 1)..])
            .ToList();
        throw PlanwrightException.BadInput(
            ports.Count == 0
                ? $"{target.Host.Quoted()} is not an allowed host. Add it to PLANWRIGHT_WEBHOOK_HOSTS."
                : $"Port {target.Port} is not allowed on {target.Host.Quoted()}. "
                    + $"Use port {ports.Listed("or")}, or add {spellings[1]} to PLANWRIGHT_WEBHOOK_HOSTS."
        );
    }

    /// <returns>Why it was not taken; null if it was.</returns>
    public async Task<WebhookRefusal?> SendAsync(
        Webhook webhook,
        PlatformEvent happened,
        CancellationToken cancellation
    )
    {
        var refusal = await TryAsync(webhook, happened, cancellation);
        Telemetry.Deliveries.Add(1, Telemetry.Label("outcome", refusal is null ? "delivered" : "failed"));
        return refusal;
    }

    public void Dispose() => http.Dispose();

    private async Task<WebhookRefusal?> TryAsync(
        Webhook webhook,
        PlatformEvent happened,
        CancellationToken cancellation
    )
    {
        // A restore gives positions out again, and a receiver drops an id that it has seen.
        var id = $"{happened.Position}-{happened.At.ToUnixTimeMilliseconds()}";
        var timestamp = $"{time.GetUtcNow().ToUnixTimeSeconds()}";
        var body = Json.Write(happened);
        var key = Convert.FromBase64String(webhook.Secret.Split('_')[^1]);
        var signature = Convert.ToBase64String(
            HMACSHA256.HashData(key, Encoding.UTF8.GetBytes($"{id}.{timestamp}.{body}"))
        );
        try
        {
            // The allowed hosts may have changed since the webhook was added.
            using var request = new HttpRequestMessage(HttpMethod.Post, Allowed(webhook.Request.Url))
            {
                Content = new StringContent(body, Encoding.UTF8, "application/json"),
                Headers =
                {
                    { "webhook-id", id },
                    { "webhook-timestamp", timestamp },
                    { "webhook-signature", $"v1,{signature}" },
                },
            };
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return response.IsSuccessStatusCode ? null : RefusalIn(response);
        }
        catch (Exception error) when (error is HttpRequestException or PlanwrightException)
        {
            return new(error.Message.Printable());
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new($"It did not answer within {Timeout.TotalSeconds} s.");
        }
    }

    private WebhookRefusal RefusalIn(HttpResponseMessage response) =>
        response.StatusCode == HttpStatusCode.Gone
            ? new("It answered 410, so nothing more is sent to it. Remove it.", IsGone: true)
            : new(
                $"It answered {(int)response.StatusCode}.",
                RetryAfter: response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - time.GetUtcNow()
            );
}
