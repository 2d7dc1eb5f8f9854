using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Edits;
using Planwright.Gateway.Dashboard.Mapping;
using Planwright.Gateway.Dashboard.Pages;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Dashboard.Work;
using Planwright.Gateway.Http;

namespace Planwright.Gateway.Dashboard;

/// <summary>
/// The dashboard's addresses. Pages are read with GET and can be shared; every change is a POST of a form.
/// </summary>
internal static class DashboardRoutes
{
    public static void Map(WebApplication app)
    {
        var site = app.MapGroup("").ExcludeFromDescription();
        site.MapGet("/assets/{name}", Assets.Serve).AllowAnonymous().DisableRateLimiting();
        site.MapGet("/sign-in", SignInPage.Show).AllowAnonymous();
        site.MapPost("/sign-in", SignInPage.SignInAsync).AllowAnonymous();
        site.MapGet(OidcSignIn.Start, ProviderSignIn.StartAsync).AllowAnonymous();
        site.MapPost(OidcSignIn.SignOut, SignInPage.SignOutAsync);

        site.MapGet("/", HomePage.ShowAsync);
        site.MapGet("/starter.xlsx", (Samples samples) =>
            TypedResults.Bytes(samples.Starter(), MediaTypes.Workbook, "starter.xlsx")
        );
        site.MapPost(UploadPage.Address, UploadPage.AnswerAsync)
            .TakesFiles(Role.Planner)
            .WithFormOptions(valueCountLimit: MappingForm.MostFields);
        site.MapPost("/examples/{name}", HomePage.LoadExampleAsync);
        site.MapGet("/compare", ComparePage.ShowAsync);
        MapDataset(site.MapGroup("/datasets/{name}"));

        site.MapGet("/runs", RunsPage.ShowAsync);
        site.MapGet("/runs/{id:guid}", RunPage.ShowAsync);
        site.MapPost("/runs/{id:guid}/cancel", RunPage.CancelAsync);
        site.MapPost("/runs/{id:guid}/retry", RunPage.RetryAsync);
        site.MapGet("/batches/{id:guid}", BatchPage.ShowAsync);
        ChangeRoutes.Map(site);

        site.MapGet("/operations", HealthPage.ShowAsync);
        site.MapGet("/audit", AuditPage.ShowAsync);
        MapAdministration(site.MapGroup("").RequireAuthorization(AccessPolicies.PlatformAdmin));
    }

    /// <summary>Whether a request comes from a page. Only a browser sends a referrer, or asks for HTML.</summary>
    public static bool Serves(HttpContext http) =>
        !http.Request.Path.StartsWithSegments("/api")
        && (http.Request.Headers.Referer.Count > 0 || ErrorPage.IsWantedBy(http.Request));

    private static void MapAdministration(RouteGroupBuilder site)
    {
        site.MapPost("/dead-letters/{id:guid}", HealthPage.SettleAsync);
        site.MapGet("/access", AccessPage.ShowAsync);
        site.MapPost("/keys", AccessPage.AddKeyAsync);
        site.MapPost("/keys/{name}/revoke", AccessPage.RevokeKeyAsync);
        site.MapPost("/webhooks", AccessPage.AddWebhookAsync);
        site.MapPost("/webhooks/{id:guid}/remove", AccessPage.RemoveWebhookAsync);
    }

    private static void MapDataset(RouteGroupBuilder dataset)
    {
        WorkRoutes.Map(dataset);
        EditPageRoutes.Map(dataset);
        dataset.MapGet("/overview", OverviewPage.ShowAsync);
        dataset.MapGet("/proposals", ProposalsPage.ShowAsync);
        dataset.MapGet("/materials", MaterialsPage.ShowAsync);
        dataset.MapGet("/orders", OrdersPage.ShowAsync);
        dataset.MapGet("/plan", PlanPage.ShowAsync);
        dataset.MapGet("/plan/rows", PlanPage.RowsAsync);
        dataset.MapGet("/item", ItemPage.ShowAsync);
        dataset.MapGet("/order", OrderPage.ShowAsync);
        dataset.MapGet("/promise", PromisePage.ShowAsync);
        dataset.MapPost("/promise", PromisePage.AskAsync);
        dataset.MapPost("/book", PromisePage.BookAsync);
        dataset.MapGet("/monthly", MonthlyPage.ShowAsync);
        dataset.MapGet("/capacity", CapacityPage.ShowAsync);
        dataset.MapGet("/network", NetworkPage.ShowAsync);
        dataset.MapGet("/what-if", WhatIfPage.ShowAsync);
        dataset.MapGet("/evidence", EvidencePage.ShowAsync);
        dataset.MapGet("/data", DataPage.ShowAsync);

        dataset.MapPost("/capacity", CapacityPage.MeasureAsync);
        dataset.MapPost("/review", PlanActions.ReviewAsync);
        dataset.MapPost("/firm", PlanActions.FirmAsync);
        dataset.MapPost("/approve", PlanActions.ApproveAsync);
        dataset.MapPost("/runs", PlanActions.StartAsync);
        dataset.MapPost("/what-if", WhatIfActions.AddAsync);
        dataset.MapPost("/repeat", WhatIfActions.RepeatAsync);
        dataset.MapPost("/remove", WhatIfActions.RemoveAsync);
        dataset.MapPost($"/{ExpectedFeedsCard.Path}", ExpectedFeedsCard.SaveAsync);
    }
}
