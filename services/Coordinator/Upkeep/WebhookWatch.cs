using Microsoft.Extensions.Logging;
using Planwright.Common.Health;
using Planwright.Contracts.Api;
using Planwright.Coordinator.Events;

namespace Planwright.Coordinator.Upkeep;

/// <summary>Finds the webhooks whose last attempt failed.</summary>
internal sealed class WebhookWatch(UnitOfWork unitOfWork, TroubleBoard board, ILogger<WebhookWatch> logger)
    : TroubleWatch(board, logger)
{
    /// <summary>It names only the host, since the rest of an address may be a secret.</summary>
    public static string CauseOf(Webhook failing) =>
        $"Webhook {failing.Id} to {new Uri(failing.Request.Url).Authority} is failing. {failing.Trouble}";

    protected override async Task<IReadOnlyList<TroubleInfo>> FindAsync(CancellationToken cancellation) =>
        (await unitOfWork.ReadAsync(Webhook.FailingAsync, cancellation)).ConvertAll(webhook => new TroubleInfo(
            TroubleKinds.WebhookFailing,
            CauseOf(webhook),
            "Mend its receiver, which then gets the events that wait, or remove the webhook."
        ));
}
