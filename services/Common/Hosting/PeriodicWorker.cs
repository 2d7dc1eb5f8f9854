using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Planwright.Contracts.Text;

namespace Planwright.Common.Hosting;

/// <summary>
/// Work that a service does again and again in the background. A failure is logged, and the work is tried again.
/// </summary>
internal abstract partial class PeriodicWorker(ILogger logger) : BackgroundService
{
    private static readonly Task Never = new TaskCompletionSource().Task;

    /// <summary>Polling finds what another replica, a crash or a failed attempt left behind.</summary>
    protected virtual TimeSpan Interval => TimeSpan.FromSeconds(1);

    /// <summary>Ends a pause early.</summary>
    protected virtual Task Wake => Never;

    protected string? LastFailure { get; private set; }

    /// <returns>Whether there is more to do at once.</returns>
    protected abstract Task<bool> DoAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var wake = Wake;
            try
            {
                if (await DoAsync(stoppingToken))
                {
                    continue;
                }
            }
            catch (Exception) when (stoppingToken.IsCancellationRequested)
            {
                return;
            }
            catch (Exception error)
            {
                // "Unreachable" alone would not tell a wrong password from a closed port.
                LastFailure = string.Join(": ", new[] { error.Message, error.GetBaseException().Message }.Distinct())
                    .Printable();
                LogFailed(GetType().Name, LastFailure);
                wake = Never;
            }

            await wake.WaitAsync(Interval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Worker} failed, and will try again: {Cause}")]
    private partial void LogFailed(string worker, string cause);
}
