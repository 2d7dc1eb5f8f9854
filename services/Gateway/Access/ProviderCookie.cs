using Microsoft.AspNetCore.Http;

namespace Planwright.Gateway.Access;

/// <summary>
/// Marks a browser that signed in at the provider, and holds the ID token that the provider wants back at sign-out. So
/// no token is in the store.
/// </summary>
internal static class ProviderCookie
{
    private const string Name = "planwright-provider";
    private const string NoToken = "none";

    // Browsers drop a cookie of more than 4,096 bytes.
    private const int LongestToken = 3900;

    public static bool IsIn(HttpRequest request) => request.Cookies.ContainsKey(Name);

    public static string? TokenOf(HttpRequest request) =>
        request.Cookies[Name] is { } token and not NoToken ? token : null;

    public static void Set(HttpResponse response, string? idToken) =>
        response.Cookies.Append(Name, idToken is { Length: <= LongestToken } ? idToken : NoToken, Options(response));

    public static void Delete(HttpResponse response) => response.Cookies.Delete(Name, Options(response));

    private static CookieOptions Options(HttpResponse response) =>
        new()
        {
            Path = OidcSignIn.SignOut,
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = response.HttpContext.Request.IsHttps,
        };
}
