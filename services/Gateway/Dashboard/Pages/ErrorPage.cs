using Microsoft.AspNetCore.Http;
using Planwright.Contracts;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;

namespace Planwright.Gateway.Dashboard.Pages;

internal static class ErrorPage
{
    public static bool IsWantedBy(HttpRequest request) =>
        !request.Path.StartsWithSegments("/api")
        && $"{request.Headers.Accept}".Contains("text/html", StringComparison.Ordinal);

    /// <returns>Null if the caller is a program, which gets a problem document.</returns>
    public static IResult? For(HttpContext http, Failure failure, int status)
    {
        var request = http.Request;
        if (!IsWantedBy(request))
        {
            return null;
        }

        if (failure.Kind == FailureKind.NotSignedIn)
        {
            return Links.GoTo(
                Links.With(
                    "/sign-in",
                    ("next", HttpMethods.IsGet(request.Method) ? request.Path + request.QueryString : null)
                )
            );
        }

        var title = failure.Kind switch
        {
            FailureKind.NotFound => "Not found",
            FailureKind.Forbidden => "Not allowed",
            FailureKind.ServiceFailed or FailureKind.TooBusy => "Not available just now",
            _ => "That did not work",
        };
        var notice = Ui.Notice("", failure, Html.Of($"{WayOn(request)}{Ui.LinkButton("/", "All datasets")}"));
        return PageLayout.Around(http, new PageContent(title, null, Html.None, notice) { Status = status }, []);
    }

    /// <summary>The nearest page that may work: this one without its query, or the one that it is part of.</summary>
    private static Html WayOn(HttpRequest request)
    {
        if (!HttpMethods.IsGet(request.Method))
        {
            return Ui.LinkButton(Links.Referrer(request), "Back to the form");
        }

        return $"{request.Path.Value}".Split('/', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["datasets", var name, var page] when request.QueryString.HasValue && IsTab(page) => Ui.LinkButton(
                Links.Dataset(name, page),
                "Open this page anew"
            ),
            ["datasets", var name, .. var rest] when rest is not [] || request.QueryString.HasValue => Ui.LinkButton(
                Links.Dataset(name),
                $"Open {name}"
            ),
            ["runs" or "compare", ..] => Ui.LinkButton(Tab.Runs.Path, "All runs"),
            _ => Html.None,
        };

        static bool IsTab(string page) => Tab.OfDataset.Any(tab => tab.Path == page);
    }
}
