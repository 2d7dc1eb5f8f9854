using Microsoft.AspNetCore.Http;
using Planwright.Common.Hosting;

namespace Planwright.Gateway.Access;

/// <summary>The key or token that a request shows: in its Authorization header, or in the sign-in form.</summary>
internal static class BearerCredential
{
    private static readonly object ItemKey = new();

    public static string? Of(HttpContext http) =>
        http.Items[ItemKey] as string ?? SecuritySettings.Bearer(http.Request.Headers.Authorization);

    public static void Set(HttpContext http, string credential) => http.Items[ItemKey] = credential;
}
