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
        var notice = Ui.Notice("", failure, Ui.LinkButton("/", "All datasets"));
        return PageLayout.Around(http, new PageContent(title, null, Html.None, notice) { Status = status }, []);
    }
}
