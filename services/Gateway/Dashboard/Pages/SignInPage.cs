using Microsoft.AspNetCore.Http;
using Planwright.Common.Hosting;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

internal static class SignInPage
{
    public static IResult Show(string? next, HttpContext http, Deployment deployment) =>
        deployment.Security.HasSignIn ? Render(http, next, isRefused: false) : Links.GoTo("/");

    public static async Task<IResult> SignInAsync(HttpContext http, Sessions sessions)
    {
        var form = await DashboardRequest.FormOfAsync(http.Request);
        if (await sessions.OpenAsync(form["key"] ?? "", http.RequestAborted) is not { } session)
        {
            return Render(http, form["next"], isRefused: true);
        }

        // Behind a proxy that ends TLS, only the browser's own word says that the page was secure.
        var isSecure =
            http.Request.IsHttps || $"{http.Request.Headers.Origin}".StartsWith("https:", StringComparison.Ordinal);
        http.Response.Cookies.Append(
            SignIn.Cookie,
            session,
            new()
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = isSecure,
            }
        );
        return Links.GoTo(form["next"] ?? "/");
    }

    public static async Task<IResult> SignOutAsync(HttpContext http, Sessions sessions)
    {
        await sessions.CloseAsync(http.Request.Cookies[SignIn.Cookie] ?? "", http.RequestAborted);
        http.Response.Cookies.Delete(SignIn.Cookie);
        return Links.GoTo("/sign-in");
    }

    private static IResult Render(HttpContext http, string? next, bool isRefused)
    {
        var key = Html.Of(
            $"""
            <label class="whole">API key or token<input type="password" name="key" autocomplete="current-password"
              required autofocus></label>
            """
        );
        return PageLayout.Document(
            http,
            "Sign in",
            isRefused ? StatusCodes.Status403Forbidden : StatusCodes.Status200OK,
            Html.Of(
                $"""
                <main class="gate"><div class="card">
                  {PageLayout.Brand}<h1>Sign in</h1><p class="faint">Use the key that your admin gave you.</p>
                  {Html.If(isRefused, Ui.Notice("bad", Ui.Text("That key is not known, or is no longer good.")))}
                  {Forms.Answered("/sign-in", "Sign in", Forms.Hidden("next", next), key)}
                </div></main>
                """
            )
        );
    }
}
