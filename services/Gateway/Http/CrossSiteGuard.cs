using System.Net;
using Microsoft.AspNetCore.Http;
using Planwright.Common.Hosting;
using Planwright.Contracts;

namespace Planwright.Gateway.Http;

/// <summary>Neither loopback nor a cookie keeps out another site's page in the user's own browser. This does.</summary>
internal static class CrossSiteGuard
{
    /// <exception cref="PlanwrightException">The request may come from such a page.</exception>
    public static void Check(HttpRequest request, SecuritySettings security)
    {
        // A foreign name that resolves to loopback is how DNS rebinding works. It gains nothing where a key is needed.
        var rebound = !security.HasSignIn && !IsLoopback(request.Host.Host);
        if (rebound || (request.Headers.Origin is [{ } origin, ..] && !IsOwnOrigin(origin, request.Host)))
        {
            throw new PlanwrightException(
                FailureKind.Forbidden,
                $"This server does not answer to a foreign {(rebound ? "Host" : "Origin")} header."
            );
        }
    }

    private static bool IsOwnOrigin(string origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var from)
        && from.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
