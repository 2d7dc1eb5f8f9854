using Microsoft.Extensions.Logging;
using Planwright.Common.Health;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Ingestion;

/// <summary>
/// Finds the feeds that are expected and have stopped. A rejected batch does not count as a sign of life.
/// </summary>
internal sealed class FeedWatch(ExpectedFeedRepository expected, TroubleBoard board, ILogger<FeedWatch> logger)
    : TroubleWatch(board, logger)
{
    protected override async Task<IReadOnlyList<TroubleInfo>> FindAsync(CancellationToken cancellation) =>
        (await expected.FindStoppedAsync(cancellation)).ConvertAll(Describe);

    private static TroubleInfo Describe(StoppedFeed feed)
    {
        var last = feed.FedAt is { } at
            ? $"the last was accepted at {at.UtcDateTime:yyyy-MM-dd HH:mm} UTC"
            : "none has been accepted yet";
        return new(
            TroubleKinds.FeedStopped,
            $"The feed of {feed.Table} to {feed.Dataset} has stopped. "
                + $"A batch is expected every {feed.Hours.Readable()} h, and {last}.",
            "Check the system that sends it, and the rejected batches. Until then, plans use the old rows."
        )
        {
            Dataset = feed.Dataset,
        };
    }
}
