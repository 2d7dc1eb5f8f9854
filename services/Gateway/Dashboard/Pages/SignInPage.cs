using Microsoft.AspNetCore.Authentication;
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

    public static async Task<IResult> SignInAsync(HttpRequest request)
    {
        var http = request.HttpContext;
        var form = await DashboardRequest.FormOfAsync(request);
        if (await http.AuthenticateCredentialAsync(form["key"] ?? "") is not { Ticket: { } ticket })
        {
            return Render(http, form["next"], isRefused: true);
        }

        await http.SignInAsync(AuthenticationSchemes.Session, ticket.Principal, ticket.Properties);
        return Links.GoTo(form["next"] ?? "/");
    }

    public static async Task<IResult> SignOutAsync(HttpRequest request)
    {
        await request.HttpContext.SignOutAsync(AuthenticationSchemes.Session);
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
