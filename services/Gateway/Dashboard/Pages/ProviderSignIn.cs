using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Planwright.Common.Hosting;
using Planwright.Contracts.Text;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

/// <summary>Sends a browser to the identity provider, to sign in or out. If that is away, keys still work.</summary>
internal static partial class ProviderSignIn
{
    /// <param name="again">Has the provider ask who it is, even if it knows the browser.</param>
    public static async Task<IResult> StartAsync(string? next, bool? again, HttpContext http, Deployment deployment)
    {
        if (deployment.Security.Oidc?.Client is null)
        {
            return Links.GoTo("/sign-in");
        }

        var properties = new OpenIdConnectChallengeProperties
        {
            RedirectUri = Links.OwnOrHome(next),
            Prompt = again == true ? "login" : null,
        };
        return await TryAsync(http, () => http.ChallengeAsync(AuthenticationSchemes.Provider, properties))
            ? TypedResults.Empty
            : Links.GoTo(SignInAddress.OfForm(next, SignInRefusal.ProviderAway));
    }

    public static async Task<IResult> EndAsync(HttpContext http)
    {
        ProviderCookie.Delete(http.Response);
        if (!await TryAsync(http, () => http.SignOutAsync(AuthenticationSchemes.Provider)))
        {
            return Links.GoTo(SignInAddress.OfForm());
        }

        // The pages' content policy lets no form lead to another site, not even by a redirect. So a page leads on.
        var provider = $"{http.Response.Headers.Location}";
        http.Response.Headers.Remove("Location");
        http.Response.Headers["Refresh"] = $"0; url={provider}";
        return PageLayout.Document(
            http,
            "Signing out",
            StatusCodes.Status200OK,
            Html.Of(
                $"""
                <main class="gate"><div class="card">{PageLayout.Brand}<h1>You are signed out</h1>
                  <p>{Ui.Link(provider, "Sign out of your company account too")}</p></div></main>
                """
            )
        );
    }

    /// <returns>False if the provider cannot be reached, refuses Planwright, or has no such address.</returns>
    private static async Task<bool> TryAsync(HttpContext http, Func<Task> redirect)
    {
        try
        {
            await redirect();
            return true;
        }
        catch (Exception error) when (!http.RequestAborted.IsCancellationRequested)
        {
            var logger = http.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(ProviderSignIn));
            LogUnusable(logger, error.GetBaseException().Message.Printable());
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A browser could not be sent to the identity provider: {Cause}")]
    private static partial void LogUnusable(ILogger logger, string cause);
}
