using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Pages;
using Planwright.Gateway.Http;

namespace Planwright.Gateway.Dashboard;

/// <summary>The addresses of what replaces data: a GET shows the preview, and a POST to it confirms.</summary>
internal static class ChangeRoutes
{
    public static void Map(RouteGroupBuilder site)
    {
        site.MapGet("/batches/{id:guid}/retry", RetryPage.ShowAsync);
        site.MapPost("/batches/{id:guid}/retry", RetryPage.RetryAsync);

        var dataset = site.MapGroup("/datasets/{name}");
        dataset.MapPost("/feed", FeedPage.AnswerAsync).TakesFiles(Role.Feed);
        dataset.MapGet("/versions", VersionsPage.ShowAsync);
        dataset.MapGet("/versions/{version:int}", VersionPage.ShowAsync);
        dataset.MapGet("/versions/{version:int}/restore", RestorePage.ShowAsync);
        dataset.MapPost("/versions/{version:int}/restore", RestorePage.RestoreAsync);
        dataset.MapGet("/close", ClosePage.ShowAsync);
        dataset.MapPost("/close", ClosePage.CloseAsync);
        dataset.MapPost("/close/count", ClosePage.MoveCountAsync);
        dataset.MapPost("/policy", PolicyForm.SaveAsync);
        dataset.MapGet("/policy/change", PolicyPage.ShowAsync);
        dataset.MapPost("/policy/change", PolicyPage.ChangeAsync);
        dataset.MapGet("/adopt", AdoptPage.ShowAsync);
        dataset.MapPost("/adopt", AdoptPage.LeadToPreviewAsync);
    }
}
