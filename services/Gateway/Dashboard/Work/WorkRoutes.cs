using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Planwright.Gateway.Dashboard.Work;

internal static class WorkRoutes
{
    public static void Map(RouteGroupBuilder dataset)
    {
        dataset.MapGet("", WorkListPage.ShowAsync);
        dataset.MapPost("/work", WorkActions.AnswerAsync);
        dataset.MapPost("/release", WorkActions.ConfirmAsync);
        dataset.MapGet("/releases", ReleasesPage.ShowAsync);
        dataset.MapGet("/releases/{id:guid}", ReleasePage.ShowAsync);
        dataset.MapPost("/releases/{id:guid}/withdraw", ReleasePage.WithdrawAsync);
    }
}
