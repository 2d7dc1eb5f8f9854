using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Contracts;
using Planwright.Gateway.Access;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Dashboard;

/// <summary>One request to the dashboard, with the operations that its caller reaches the platform through.</summary>
internal sealed class DashboardRequest(
    Caller caller,
    DatasetOperations datasets,
    RunOperations runs,
    CycleOperations cycles,
    IHttpContextAccessor requests
)
{
    public Caller Caller => caller;

    public DatasetOperations Datasets => datasets;

    public RunOperations Runs => runs;

    public CycleOperations Cycles => cycles;

    /// <exception cref="PlanwrightException">The caller is no admin of the whole platform.</exception>
    public AdminOperations Admin => Http.RequestServices.GetRequiredService<AdminOperations>();

    public HttpContext Http { get; } =
        requests.HttpContext ?? throw new InvalidOperationException("A visit needs a request.");

    public CancellationToken Cancellation => Http.RequestAborted;

    public static async Task<Form> FormOfAsync(HttpRequest request)
    {
        try
        {
            return new Form(await request.ReadFormAsync(request.HttpContext.RequestAborted));
        }
        catch (Exception error) when (error is InvalidOperationException or InvalidDataException)
        {
            throw PlanwrightException.BadInput("The form cannot be read. Load the page again.");
        }
    }

    public Task<Form> FormAsync() => FormOfAsync(Http.Request);

    public async Task<DatasetContext> OpenAsync(string dataset) =>
        new(
            this,
            await cycles.FindAsync(dataset, Cancellation),
            await runs.ListAsync(dataset, null, new Paging(), Cancellation)
        );

    /// <summary>Goes back to the page that the form was on.</summary>
    public async Task<IResult> BackAfterAsync(Task change)
    {
        await change;
        return Links.GoTo(
            Http.Request.GetTypedHeaders().Referer is { IsAbsoluteUri: true } page ? page.PathAndQuery : "/"
        );
    }

    /// <summary>A page that is about no one dataset.</summary>
    public async Task<IResult> ShowAsync(PageContent screen) =>
        PageLayout.Around(Http, screen, await datasets.ListAsync(Cancellation));
}
