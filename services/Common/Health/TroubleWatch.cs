using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts.Api;

namespace Planwright.Common.Health;

/// <summary>
/// Looks for one sort of trouble again and again. Each has a loop of its own, so that one that waits for a silent
/// database holds up no other. If a look fails, what the last one found stands.
/// </summary>
internal abstract class TroubleWatch(TroubleBoard board, ILogger logger) : PeriodicWorker(logger)
{
    public static readonly TimeSpan BetweenLooks = TimeSpan.FromSeconds(5);

    protected override TimeSpan Interval => BetweenLooks;

    protected abstract Task<IReadOnlyList<TroubleInfo>> FindAsync(CancellationToken cancellation);

    protected sealed override async Task<bool> DoAsync(CancellationToken cancellation)
    {
        board.Post(this, await FindAsync(cancellation));
        return false;
    }
}
