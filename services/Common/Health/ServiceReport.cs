using Grpc.Core;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;

namespace Planwright.Common.Health;

/// <summary>How one process of a service is.</summary>
/// <param name="Unready">What keeps it from working; null if nothing does.</param>
/// <param name="Troubles">All that its process knows of, or else its silence.</param>
internal sealed record ServiceReport(ServiceName Service, string? Unready, IReadOnlyList<TroubleInfo> Troubles)
{
    public static ServiceReport Of(ServiceName service, ReadinessReply reply) =>
        new(service, reply.HasTrouble ? reply.Trouble : null, [.. reply.Troubles.Select(Json.Read<TroubleInfo>)]);

    public static ServiceReport Silent(ServiceName service, Uri? address, StatusCode status)
    {
        var who = address is null
            ? $"The {service.Spelt()} service"
            : $"The {service.Spelt()} service at {address.Authority}";
        var (cause, mend) = status switch
        {
            StatusCode.Unauthenticated => (
                $"{who} has another PLANWRIGHT_SERVICE_KEY.",
                "Give every service the same key."
            ),
            StatusCode.Unavailable => (
                $"{who} does not answer. It has stopped, or cannot be reached.",
                "Start it, and check its address and its log."
            ),
            _ => (
                $"{who} does not answer. It is frozen or overloaded, or its machine has gone.",
                "Restart it. Its unfinished steps are done again."
            ),
        };
        return new(service, $"no answer ({status})", [new(TroubleKinds.ServiceSilent, cause, mend)]);
    }
}
