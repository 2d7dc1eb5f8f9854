using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts.Api;

namespace Planwright.Common.Health;

/// <summary>
/// What this process knows to be wrong just now. The status, the metric and the log all follow from it. It is kept in
/// memory, since the store may be the trouble.
/// </summary>
internal sealed partial class TroubleBoard(ILogger<TroubleBoard> logger)
{
    private readonly Dictionary<object, IReadOnlyList<TroubleInfo>> bySource = [];
    private volatile IReadOnlyList<TroubleInfo> current = [];

    public IReadOnlyList<TroubleInfo> Current => current;

    /// <summary>Takes the place of all that the same source posted before.</summary>
    public void Post(object source, IReadOnlyList<TroubleInfo> troubles)
    {
        lock (bySource)
        {
            bySource[source] = troubles;
            var before = current;
            current = [.. bySource.Values.SelectMany(posted => posted).Distinct()];
            foreach (var trouble in current.Except(before))
            {
                LogTrouble(trouble.Kind, trouble.Cause, trouble.Mend);
            }

            foreach (var kind in TroubleKinds.All)
            {
                Telemetry.Troubles.Record(current.Count(each => each.Kind == kind), Telemetry.Label("kind", kind));
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Kind}: {Cause} {Mend}")]
    private partial void LogTrouble(string kind, string cause, string mend);
}
