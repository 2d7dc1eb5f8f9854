using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;

namespace Planwright.Gateway.Access;

/// <summary>Finds out who a request is from: by its bearer key or token, or else by its session cookie.</summary>
internal sealed class SignIn(Keys keys, Tokens tokens, Sessions sessions, Deployment deployment)
{
    public const string Cookie = "planwright";

    /// <summary>For operations, which cannot be built without a caller. So no route is open by a slip.</summary>
    public static Caller CurrentCaller(IServiceProvider services) =>
        services.GetRequiredService<IHttpContextAccessor>().HttpContext?.Features.Get<Caller>() ?? throw Missing();

    public static PlanwrightException Missing() =>
        new(
            FailureKind.NotSignedIn,
            "This needs a key or token that is still good. "
                + "Send it as \"Authorization: Bearer KEY\", or give a command PLANWRIGHT_KEY."
        );

    public async Task<Caller?> IdentifyAsync(HttpContext http)
    {
        if (!deployment.Security.HasSignIn)
        {
            return Caller.Local;
        }

        if (SecuritySettings.Bearer(http.Request.Headers.Authorization) is { } credential)
        {
            return (await tokens.ReadAsync(credential))?.Caller
                ?? await keys.FindAsync(Secrets.Hash(credential), http.RequestAborted);
        }

        return http.Request.Cookies[Cookie] is { } session
            ? await sessions.FindAsync(session, http.RequestAborted)
            : null;
    }
}
