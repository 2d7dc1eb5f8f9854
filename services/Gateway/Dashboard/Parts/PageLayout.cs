using Microsoft.AspNetCore.Http;
using Planwright.Contracts.Api;
using Planwright.Gateway.Access;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>
/// The frame around every page: the menu, the heading, and a policy that lets nothing load from elsewhere.
/// </summary>
internal static class PageLayout
{
    private const string ContentPolicy =
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; form-action 'self'; "
        + "frame-ancestors 'none'; base-uri 'none'";

    public static IResult Around(HttpContext http, PageContent screen, IReadOnlyList<DatasetVersion> datasets)
    {
        screen = datasets.Any(each => each.Name == screen.Dataset) ? screen : screen with { Dataset = null };

        // The answer to a form cannot be fetched again, and an error has nothing to follow.
        var isLive =
            HttpMethods.IsGet(http.Request.Method) && screen is { Status: StatusCodes.Status200OK, IsStill: false };
        var followed = screen.Dataset is { } dataset ? DatasetNames.Original(dataset) : "";
        return Document(
            http,
            screen.Dataset is null ? screen.Title : $"{screen.Title} · {screen.DatasetTitle ?? screen.Dataset}",
            screen.Status,
            Html.Of(
                $"""
                <a class="skip" href="#main">Skip to the content</a>
                {Menu(http, screen, datasets)}
                <main id="main" tabindex="-1" data-live="{(isLive ? "yes" : "")}" data-dataset="{followed}">
                  <header class="heading"><h1>{screen.Title}</h1><p>{screen.Lead}</p>
                    <div class="actions">{screen.Actions}</div></header>
                  {screen.Content}
                </main>
                """
            )
        );
    }

    public static IResult Document(HttpContext http, string title, int status, Html body)
    {
        http.Response.Headers.ContentSecurityPolicy = ContentPolicy;
        http.Response.Headers["Referrer-Policy"] = "same-origin";
        http.Response.Headers.CacheControl = "no-store";
        return Fragment(
            status,
            Html.Of(
                $"""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{title} · Planwright</title>
                <link rel="icon" href="{Assets.Address("icon.svg")}">
                <link rel="stylesheet" href="{Assets.Address("report.css")}">
                <link rel="stylesheet" href="{Assets.Address("dashboard.css")}">
                <script src="{Assets.Address("dashboard.js")}"></script>
                </head>
                <body><div id="staleness" role="alert"></div>
                {body}<div id="toasts" role="status">{ActionOutcome.Take(http)}</div></body>
                </html>
                """
            )
        );
    }

    public static IResult Fragment(int status, Html markup) =>
        TypedResults.Content($"{markup}", "text/html; charset=utf-8", statusCode: status);

    public static Html Brand =>
        Html.Of($"""<a class="brand" href="/"><img src="{Assets.Address("icon.svg")}" alt="">Planwright</a>""");

    private static Html Menu(HttpContext http, PageContent screen, IReadOnlyList<DatasetVersion> datasets)
    {
        var caller = http.User.ToCaller();
        Tab?[] platform =
        [
            Tab.Home,
            Tab.Runs,
            Tab.Health,
            caller?.May(Role.Admin, null) == true ? Tab.Access : null,
            caller?.MaySomewhere(Role.Admin) == true ? Tab.Audit : null,
        ];
        var own = screen.Dataset is { } name
            ? Html.Of(
                $"{Switcher(screen.DatasetTitle ?? name, screen.Tab, datasets)}"
                    + $"{Tab.OfDataset.Select(tab => OfDataset(name, tab))}"
            )
            : Html.None;
        var signedIn =
            caller is not null && caller.Name != Caller.Local.Name
                ? Html.Of(
                    $"""<span class="who">{caller.Name}</span><form method="post" action="/sign-out" data-plain>"""
                        + $"""<button>Sign out</button></form>"""
                )
                : Html.None;
        return Html.Of(
            $"""
            <nav class="menu" aria-label="Main">
              {Brand}<span class="where">{screen.DatasetTitle ?? screen.Dataset}</span>
              <button type="button" id="menu-button" aria-expanded="false">Menu</button>
              {Html.If(screen.Dataset is not null, Html.Of($"""<div class="group">{own}</div>"""))}
              <div class="group"><span class="label">Platform</span>{platform.OfType<Tab>().Select(tab =>
                Entry(tab, tab.Path)
            )}</div>
              <div class="foot"><span id="link-state"></span><button type="button"
                id="theme">Light or dark</button>{signedIn}</div>
            </nav>
            """
        );

        Html OfDataset(string dataset, Tab tab) =>
            Entry(tab, Links.Dataset(dataset, tab.Path, ("run", screen.KeptPlan)));

        Html Entry(Tab tab, string address) =>
            Html.Of(
                $"""
                <a href="{address}" aria-current="{(tab == screen.Tab ? "page" : "false")}">
                  <svg viewBox="0 0 24 24" aria-hidden="true"><path d="{tab.Icon}"/></svg>{tab.Label}</a>
                """
            );
    }

    private static Html Switcher(string name, Tab? tab, IEnumerable<DatasetVersion> datasets)
    {
        var page = tab is not null && Tab.OfDataset.Contains(tab) ? tab.Path : "";
        var others = datasets
            .Where(other => !DatasetNames.IsCopy(other.Name))
            .Select(other => Ui.Link(Links.Dataset(other.Name, page), other.Name));
        return Html.Of(
            $"""<details class="switcher"><summary title="Switch dataset">{name}</summary><div>{others}</div>"""
                + $"""</details>"""
        );
    }
}
