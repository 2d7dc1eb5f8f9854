using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Planwright.Gateway.Access;

/// <summary>Signs a browser in by a cookie, which holds nothing but the secret of a stored session.</summary>
internal sealed class SessionHandler(
    Sessions sessions,
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : SignInAuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    private const string Cookie = "planwright";

    // Behind a proxy that ends TLS, only the browser's own word says that the page was secure.
    private bool IsSecure =>
        Request.IsHttps || $"{Request.Headers.Origin}".StartsWith("https:", StringComparison.Ordinal);

    /// <summary>Whether the browser has a session, good or not.</summary>
    public static bool IsSentWith(HttpRequest request) => request.Cookies.ContainsKey(Cookie);

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        if (Request.Cookies[Cookie] is not { } secret)
        {
            return AuthenticateResult.NoResult();
        }

        return await sessions.FindAsync(secret, Context.RequestAborted) is { } caller
            ? AuthenticateResult.Success(new(caller.ToPrincipal(Scheme.Name), Scheme.Name))
            : AuthenticateResult.Fail("The session has ended.");
    }

    protected override async Task HandleSignInAsync(ClaimsPrincipal user, AuthenticationProperties? properties)
    {
        var secret = await sessions.OpenAsync(
            user.ToCaller() ?? throw new ArgumentException("Nobody is signed in.", nameof(user)),
            properties?.GetString(ApiKeyHandler.KeyHash),
            properties?.ExpiresUtc,
            Context.RequestAborted
        );
        var cookie = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = IsSecure,
        };
        Response.Cookies.Append(Cookie, secret, cookie);
    }

    protected override async Task HandleSignOutAsync(AuthenticationProperties? properties)
    {
        if (Request.Cookies[Cookie] is { } secret)
        {
            await sessions.CloseAsync(secret, Context.RequestAborted);
        }

        Response.Cookies.Delete(Cookie);
    }
}
