using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using Planwright.Common.Documents;
using Planwright.Common.Hosting;
using Planwright.Contracts.Api;
using Planwright.Contracts.Client;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>
/// The dashboard as a planner uses it. Any script error, or any request to another host, fails the test.
/// </summary>
public abstract class PageTest(Site site) : IClassFixture<Site>, IAsyncLifetime
{
    private protected readonly TempFolder scratch = new();
    private protected TestServer server;
    private protected IPage page;

    private readonly ConcurrentQueue<string> troubles = [];
    private TestServer? ownServer;

    protected static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>The name of this test's own dataset.</summary>
    protected string Bolts { get; } = site.NewName("bolts");

    protected virtual string Url => server.Url;

    protected virtual PlanwrightClient Client => server.Client;

    /// <summary>What each confirmation asked. All are accepted.</summary>
    protected ConcurrentQueue<string> Questions { get; } = [];

    protected ILocator Toast => page.Locator("#toasts .notice");

    /// <summary>False for a class whose tests each start what they need.</summary>
    protected virtual bool SharesServer => true;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(60_000);
        server = SharesServer ? await site.Server : null;
        var context = await site.Browser.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 800 },
            }
        );
        context.SetDefaultTimeout(60_000);
        context.WebError += (_, error) => troubles.Enqueue(error.Error);
        context.Request += (_, request) => Note(!request.Url.StartsWith(Url, StringComparison.Ordinal), request.Url);
        context.Response += (_, response) => Note(response.Status == 500, response.Url);
        context.Dialog += (_, dialog) =>
        {
            Questions.Enqueue(dialog.Message);
            _ = dialog.AcceptAsync();
        };
        page = await context.NewPageAsync();
    }

    public virtual async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await page.Context.CloseAsync();
        await StopOwnServerAsync();
        scratch.Dispose();
        Assert.Empty(troubles);
    }

    /// <summary>For a test that needs other settings, or a server with nothing on it.</summary>
    private protected async Task UseOwnServerAsync(
        Func<Deployment, Deployment>? deploy = null,
        Action<IServiceCollection>? adjust = null
    ) => server = ownServer = await TestServer.StartAsync(deploy, adjust);

    protected async Task StopOwnServerAsync()
    {
        await (ownServer?.DisposeAsync() ?? ValueTask.CompletedTask);
        ownServer = null;
    }

    protected Task<IResponse> OpenAsync(string address) => page.GotoAsync(Url + address);

    /// <param name="address">Within the dataset, such as <c>/plan</c>.</param>
    private protected async Task<RunInfo> PlannedAsync(Tables tables, string address = "")
    {
        await Client.AddAsync(Bolts, tables);
        var run = await Client.ReviewedAsync(Bolts);
        await OpenAsync($"/datasets/{Bolts}{address}");
        return run;
    }

    private protected Task DropAsync(Tables tables) =>
        page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = $"{Bolts}.zip",
                    MimeType = "application/zip",
                    Buffer = Zip.Pack(tables.Files),
                }
            );

    protected async Task SignInAsync(string key)
    {
        await page.GetByLabel("API key or token").FillAsync(key);
        await Button("Sign in").ClickAsync();
    }

    protected ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    protected ILocator Row(string text) => page.Locator("tr", new() { HasText = text });

    protected ILocator Notice(string text) => page.Locator("main .notice", new() { HasText = text });

    protected ILocator Tile(string label) => page.Locator(".tiles .card", new() { HasText = label }).Locator("b");

    private void Note(bool isTrouble, string address)
    {
        if (isTrouble)
        {
            troubles.Enqueue(address);
        }
    }
}
