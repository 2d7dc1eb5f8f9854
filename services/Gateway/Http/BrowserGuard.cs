using System.Net;
using Microsoft.AspNetCore.Http;
using Planwright.Contracts;

namespace Planwright.Gateway.Http;

/// <summary>Listening on loopback keeps out other machines, but not a web page in the user's own browser. This does.</summary>
internal static class BrowserGuard
{
    public static Task GuardAsync(HttpContext http, RequestDelegate next)
    {
        var request = http.Request;
        http.Response.Headers.XContentTypeOptions = "nosniff";

        // A foreign name that resolves to loopback is how DNS rebinding works.
        var rebound = http.Connection.LocalIpAddress is { } local && IPAddress.IsLoopback(local) && !IsLoopback(request.Host.Host);
        var crossSite = request.Headers.Origin is [{ } origin, ..] && !IsOwnOrigin(origin, request.Host);
        return rebound || crossSite
            ? Problems.WriteAsync(
                http,
                StatusCodes.Status403Forbidden,
                new Failure(FailureKind.BadInput, $"This server does not answer to a foreign {(rebound ? "Host" : "Origin")} header.", []))
            : next(http);
    }

    private static bool IsOwnOrigin(string origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var from) && from.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
