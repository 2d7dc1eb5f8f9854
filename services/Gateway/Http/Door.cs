using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Gateway.Access;

namespace Planwright.Gateway.Http;

/// <summary>What every request passes before its route.</summary>
internal static class Door
{
    public static async Task IdentifyAsync(HttpContext http, RequestDelegate next)
    {
        http.Response.Headers.XContentTypeOptions = "nosniff";
        CrossSiteGuard.Check(http.Request, http.RequestServices.GetRequiredService<Deployment>().Security);
        http.Features.Set(
            IsOpen(http) ? null : await http.RequestServices.GetRequiredService<SignIn>().IdentifyAsync(http)
        );
        await next(http);
    }

    /// <summary>It comes after the rate limit, so that guesses at keys count too.</summary>
    public static Task AdmitAsync(HttpContext http, RequestDelegate next)
    {
        var caller = http.Features.Get<Caller>();
        if (caller is null && !IsOpen(http))
        {
            throw SignIn.Missing();
        }

        if (http.Request.Path.StartsWithSegments("/metrics"))
        {
            caller?.Require(Role.Viewer, null);
        }

        return next(http);
    }

    private static bool IsOpen(HttpContext http) =>
        http.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
}
