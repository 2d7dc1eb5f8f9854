using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts.Text;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

internal static class SignInPage
{
    public static IResult Show(string? next, string? with, string? refused, HttpContext http, Deployment deployment)
    {
        if (!deployment.Security.HasSignIn)
        {
            return Links.GoTo("/");
        }

        return HasProvider(http) && with is null
            ? Links.GoTo(Links.With(OidcSignIn.Start, ("next", next)))
            : Render(http, next, EnumNames.Find<SignInRefusal>(refused ?? ""));
    }

    public static async Task<IResult> SignInAsync(HttpRequest request)
    {
        var http = request.HttpContext;
        var form = await DashboardRequest.FormOfAsync(request);
        if (await http.AuthenticateCredentialAsync(form["key"] ?? "") is not { Ticket: { } ticket })
        {
            return Render(http, form["next"], SignInRefusal.UnknownKey);
        }

        await http.SignInAsync(AuthenticationSchemes.Session, ticket.Principal, ticket.Properties);
        if (HasProvider(http))
        {
            ProviderCookie.Delete(http.Response);
        }

        return Links.GoTo(form["next"] ?? "/");
    }

    public static async Task<IResult> SignOutAsync(HttpRequest request)
    {
        var http = request.HttpContext;
        await http.SignOutAsync(AuthenticationSchemes.Session);
        if (!HasProvider(http))
        {
            return Links.GoTo("/sign-in");
        }

        return ProviderCookie.IsIn(request) ? await ProviderSignIn.EndAsync(http) : Links.GoTo(SignInAddress.OfForm());
    }

    private static bool HasProvider(HttpContext http) =>
        http.RequestServices.GetRequiredService<Deployment>().Security.Oidc?.Client is not null;

    private static string Explain(SignInRefusal? refusal) =>
        refusal switch
        {
            SignInRefusal.UnknownKey => "That key is not known, or is no longer good.",
            SignInRefusal.ProviderAway =>
                "Your company's sign-in cannot be reached. Try again, or use a key. The server's log has the cause.",
            SignInRefusal.NoRole =>
                "Your account has no role in Planwright. Ask an admin for one, or sign in with another account.",
            _ => "The sign-in was cancelled or did not work. Try again. The server's log has the cause.",
        };

    private static IResult Render(HttpContext http, string? next, SignInRefusal? refusal)
    {
        var key = Html.Of(
            $"""
            <label class="whole">API key or token<input type="password" name="key" autocomplete="current-password"
              required autofocus></label>
            """
        );
        var start = Links.With(
            OidcSignIn.Start,
            ("next", next),
            ("again", refusal == SignInRefusal.NoRole ? "true" : null)
        );
        var hasEnded = SessionHandler.IsSentWith(http.Request) && http.User.ToCaller() is null;
        var ways = HasProvider(http)
            ? Html.Of(
                $"""
                <p>{Ui.LinkButton(start, "Use your company account")}</p>
                <p class="faint">Or use a key that your admin gave you.</p>
                """
            )
            : Html.Of($"""<p class="faint">Use the key that your admin gave you.</p>""");
        return PageLayout.Document(
            http,
            "Sign in",
            refusal is null ? StatusCodes.Status200OK : StatusCodes.Status403Forbidden,
            Html.Of(
                $"""
                <main class="gate"><div class="card">
                  {PageLayout.Brand}<h1>Sign in</h1>
                  {Html.If(refusal is not null, Ui.Notice("bad", Ui.Text(Explain(refusal))))}
                  {Html.If(refusal is null && hasEnded, Ui.Notice("warn", Ui.Text(ScreenWords.SignInEnded)))}
                  {ways}
                  {Forms.ForSignIn("/sign-in", "Sign in", Forms.Hidden("next", next), key)}
                </div></main>
                """
            )
        );
    }
}
