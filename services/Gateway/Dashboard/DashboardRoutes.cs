using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Planwright.Contracts;

namespace Planwright.Gateway.Dashboard;

internal static class DashboardRoutes
{
    public static void Map(WebApplication app) => app.MapGet("/", () => "Planwright").ExcludeFromDescription();
}

internal static class ErrorPage
{
    public static IResult? For(HttpContext http, Failure failure, int status) => null;
}
