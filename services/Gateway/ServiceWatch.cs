using Microsoft.Extensions.Logging;
using Planwright.Common.Health;
using Planwright.Common.Rpc;
using Planwright.Contracts.Api;

namespace Planwright.Gateway;

/// <summary>
/// Finds the services that do not answer. Any other trouble is in the metrics of the process that has it.
/// </summary>
internal sealed class ServiceWatch(RpcClients clients, TroubleBoard board, ILogger<ServiceWatch> logger)
    : TroubleWatch(board, logger)
{
    protected override async Task<IReadOnlyList<TroubleInfo>> FindAsync(CancellationToken cancellation) =>
        [
            .. (await clients.SurveyAsync(cancellation))
                .SelectMany(report => report.Troubles)
                .Where(trouble => trouble.Kind == TroubleKinds.ServiceSilent),
        ];
}
