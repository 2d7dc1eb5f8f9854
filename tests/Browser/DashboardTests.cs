using System.Collections.Concurrent;
using Microsoft.Playwright;
using Planwright.Common.Documents;
using Planwright.Contracts.Client;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Dashboard;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Ingestion;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

/// <summary>
/// The dashboard as a planner uses it. Any script error, or any request to another host, fails the test.
/// </summary>
public sealed partial class DashboardTests(Chromium chromium) : IClassFixture<Chromium>, IAsyncLifetime
{
    private const string Bolts = "bolts";

    private readonly TempFolder scratch = new();
    private readonly ConcurrentQueue<string> troubles = [];
    private TestServer server;
    private IPage page;

    private PlanwrightClient Client => server.Client;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(60_000);
        server = await TestServer.StartAsync();
        page = await chromium.Browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 800 },
            }
        );
        page.PageError += (_, error) => troubles.Enqueue(error);
        page.Request += (_, request) =>
            Note(!request.Url.StartsWith(server.Url, StringComparison.Ordinal), request.Url);
        page.Response += (_, response) => Note(response.Status == 500, response.Url);
        page.Dialog += (_, dialog) => dialog.AcceptAsync();
    }

    [Fact]
    public async Task A_dropped_dataset_shows_its_faults_by_cell_and_is_planned_once_mended()
    {
        await OpenAsync("/");
        await DropAsync(Tables.Bolts.Plus("forecasts", "1,blot,1"));
        await Expect(page.Locator("tbody tr").First.Locator("td"))
            .ToContainTextAsync(["forecasts", "5", "item", "\"blot\"", "\"bolt\"?"]);

        await DropAsync(Tables.Bolts);

        await Expect(Tile("Expected profit")).ToHaveTextAsync("360");
        await Expect(page).ToHaveURLAsync($"{server.Url}/datasets/bolts");
    }

    [Fact]
    public async Task The_starter_workbook_can_be_dropped_as_it_is()
    {
        await OpenAsync("/");
        await (await page.RunAndWaitForDownloadAsync(() => Link("starter workbook").ClickAsync())).SaveAsAsync(
            scratch["mine.xlsx"]
        );

        await page.Locator("input[type=file]").SetInputFilesAsync(scratch["mine.xlsx"]);

        await Expect(Tile("Expected service")).ToContainTextAsync("%");
    }

    [Fact]
    public async Task By_keyboard_a_quantity_is_firmed_and_the_new_plan_compared_approved_and_exported()
    {
        await PlannedAsync(Tables.Bolts, "/plan");
        await Link("bolt").FocusAsync();
        await page.Keyboard.PressAsync("ArrowRight");
        await page.Keyboard.PressAsync("Enter");
        await page.Keyboard.TypeAsync("25");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator(".grid td")).ToHaveTextAsync(["25", "5", "30", "60"]);
        await Expect(page.Locator(".grid td.firm")).ToBeFocusedAsync();
        await Button("Approve").PressAsync("Enter");
        await Expect(page.Locator(".heading .badge")).ToHaveTextAsync("Approved by local");

        await (await page.RunAndWaitForDownloadAsync(() => Link("Export").PressAsync("Enter"))).SaveAsAsync(
            scratch["plan.xlsx"]
        );
        await using var exported = File.OpenRead(scratch["plan.xlsx"]);
        Assert.Equal(
            "25",
            WorkbookFile.Read(exported, new()).Single(sheet => sheet.Name == "production").Read(null).Rows[1][4].Text
        );

        await Link("What changed").PressAsync("Enter");
        await Expect(Row("Holding").Locator("td")).ToHaveTextAsync(["Holding", "0", "-15", "-15"]);
    }

    [Fact]
    public async Task Focus_returns_to_its_cell_although_the_grid_was_redrawn_behind_the_dialog()
    {
        await PlannedAsync(Tables.Bolts, "/plan");
        await page.Locator(".grid td").First.PressAsync("Enter");
        await Client.FirmAsync(Bolts, [new(Period.Parse("2"), "make", 25)], Token);
        await Expect(page.Locator(".grid td.firm")).ToHaveTextAsync("25");

        await page.Keyboard.PressAsync("Escape");

        await Expect(page.Locator(".grid td").First).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_refusal_is_said_where_it_happened_and_changes_nothing()
    {
        await PlannedAsync(Tables.Bolts.With("operations", "operation,item,max_quantity", "make,bolt,40"), "/plan");
        await page.Locator(".grid td").First.ClickAsync();
        await page.GetByLabel("Quantity to start").FillAsync("41");
        await Button("Firm only").ClickAsync();

        await Expect(page.Locator("dialog .notice")).ToContainTextAsync("starts from 0 to 40");
        Assert.Equal(1, Assert.Single(await Client.ListDatasetsAsync(Token)).Version);
    }

    [Fact]
    public async Task A_feed_updates_an_open_page_and_a_close_adds_what_was_realised()
    {
        await PlannedAsync(Tables.Bolts);
        await Client.SetPolicyAsync(
            Bolts,
            new()
            {
                OnForecast = true,
                DebounceSeconds = 0,
                AutoApprove = true,
            },
            Token
        );
        await Expect(page.Locator("#link-state")).ToHaveTextAsync("Live");
        await page.EvaluateAsync("window.wasNotReloaded = true");

        await Client.FeedAsync(Bolts, "forecasts", ["period,item,quantity", "2,bolt,30"]);
        await Expect(Tile("Expected profit")).ToHaveTextAsync("420");
        await Expect(Row("forecasts")).ToContainTextAsync("just now");

        await Client.FeedAsync(Bolts, "demand_history", ["period,item,quantity", "1,bolt,20"]);
        await Button("Close 1").ClickAsync();
        await Expect(page.GetByText("50% realised")).ToBeVisibleAsync();
        Assert.True(await page.EvaluateAsync<bool>("window.wasNotReloaded"));
    }

    [Fact]
    public async Task Lines_that_are_dropped_twice_are_added_once()
    {
        var lines = new FilePayload
        {
            Name = "demand_history.csv",
            MimeType = "text/csv",
            Buffer = "period,item,quantity\n1,bolt,5\n"u8.ToArray(),
        };
        await PlannedAsync(Tables.Bolts);

        foreach (var answer in new[] { "It brought 1 row", "These lines were added already" })
        {
            await OpenAsync($"/datasets/{Bolts}/data");
            await page.Locator("select[name=mode]").SelectOptionAsync("add");
            await page.Locator("input[type=file]").First.SetInputFilesAsync(lines);
            await Expect(page.GetByText(answer).First).ToBeVisibleAsync();
        }

        Assert.Equal(5, (await Client.DatasetAsync(Bolts)).DemandHistory.Sum(row => row.Quantity));
    }

    [Fact]
    public async Task A_what_if_stands_beside_the_plan_and_an_event_does_not_wipe_a_half_filled_form()
    {
        await PlannedAsync(Tables.Bolts.WithLine(100), "/what-if");
        await page.GetByLabel("Demand, % of today's").FillAsync("150");
        await Client.WhatIfAsync(Bolts, new("other"), Token);
        await Expect(Link("other")).ToBeVisibleAsync();

        await page.GetByLabel("Name").FillAsync("boom");
        await Button("Plan the what-if").ClickAsync();

        await Expect(Row("Expected profit").Locator("td"))
            .ToHaveTextAsync(["Expected profit", "360", "360", "540 (+180)"]);
    }

    [Fact]
    public async Task A_shortage_is_explained_in_one_click_and_names_with_markup_stay_text()
    {
        const string Name = "<img src=x id=broken>'&amp;";
        var tables = Tables
            .None.With("items", "item,price", $"{Name},10")
            .With("operations", "operation,item", $"{Name},{Name}")
            .With("resources", "resource,capacity", $"{Name},5")
            .With("loads", "operation,resource", $"{Name},{Name}")
            .With("forecasts", "period,item,quantity", $"1,{Name},10");
        await PlannedAsync(tables, "/plan");

        await Link("50% short").ClickAsync();

        await Expect(page.Locator("h1")).ToHaveTextAsync(Name);
        await Expect(page.Locator(".notice.bad")).ToContainTextAsync("is full");
        foreach (var tab in Tab.OfDataset)
        {
            await OpenAsync(Links.Dataset(Bolts, tab.Path, ("q", Name)));
            await Expect(page.Locator("#broken")).ToHaveCountAsync(0);
        }
    }

    [Fact]
    public async Task A_planner_finds_the_proposals_the_material_plan_and_a_late_order()
    {
        var tables = Tables
            .Bolts.WithLine(20)
            .Plus("settings", "currency,EUR")
            .With("items", "item,description,unit,price", "bolt,Hex bolt,box,10")
            .With("orders", "order,customer,period,item,quantity,late_cost", "SO-1,Ann,1,bolt,30,20");
        await PlannedAsync(tables, "/proposals");

        await Expect(page.Locator("tbody tr").First.Locator("td"))
            .ToContainTextAsync(["make", "Hex bolt", "20", "box", "80"]);
        await Expect(page.Locator("thead")).ToContainTextAsync("Value, EUR");
        await Link("Buy").ClickAsync();
        await Expect(page.Locator(".empty")).ToContainTextAsync("No proposals");

        await Link("Material plan").ClickAsync();
        await Expect(Row("Backlog").Locator("td")).ToHaveTextAsync(["10", "0", "0"]);

        await Link("Customer orders").ClickAsync();
        await Expect(Row("SO-1").Locator("td")).ToContainTextAsync(["Ann", "late", "2", "10"]);
    }

    [Fact]
    public async Task A_grid_of_2500_items_holds_only_the_rows_in_view_and_finds_any()
    {
        var items = Enumerable.Range(1, 2500).Select(number => $"item-{number:0000}").ToList();
        await PlannedAsync(
            Tables
                .Bolts.Without("stock")
                .With("items", ["item,price", .. items.Select(item => $"{item},9")])
                .With("operations", ["operation,item", .. items.Select(item => $"make-{item},{item}")])
                .With("forecasts", ["period,item,quantity", .. items.Select(item => $"1,{item},5")]),
            "/plan"
        );

        await page.Locator(".grid").EvaluateAsync("grid => grid.scrollTop = grid.scrollHeight");
        await Expect(Link("item-2500")).ToBeInViewportAsync();
        Assert.InRange(await page.Locator(".grid tbody tr").CountAsync(), 10, 4 * PlanGrid.Block);

        await page.GetByLabel("Search items").PressSequentiallyAsync("1234");
        await Expect(page.Locator(".grid tbody th a")).ToHaveTextAsync(["item-1234"]);
        await Expect(page.GetByLabel("Search items")).ToBeFocusedAsync();
        await Expect(page).ToHaveURLAsync($"{server.Url}/datasets/bolts/plan?q=1234");
    }

    [Fact]
    public async Task An_example_loads_with_one_click_and_every_page_fits_a_tablet_in_the_dark()
    {
        await page.SetViewportSizeAsync(768, 1024);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await OpenAsync("/");
        await page.Locator(".example", new() { HasText = "Semiconductors" }).GetByRole(AriaRole.Button).ClickAsync();
        await Expect(Tile("Expected profit")).ToBeVisibleAsync();

        foreach (
            var address in await page.Locator(".group > a")
                .EvaluateAllAsync<string[]>("links => links.map(link => link.pathname)")
        )
        {
            Assert.True((await page.GotoAsync(server.Url + address)).Ok, address);
            Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), address);
            Assert.True(
                await page.EvaluateAsync<bool>("[...document.images].every(image => image.naturalWidth > 0)"),
                address
            );
            await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(15, 21, 29)");
        }

        await OpenAsync("/datasets/semiconductor/network");
        await Expect(page.GetByText("The loop settled after")).ToBeVisibleAsync();
        await page.Locator(".map a", new() { HasText = "semi-01" }).Locator("circle").ClickAsync();
        await Expect(page.Locator(".map figcaption")).ToContainTextAsync("around semi-01");
    }

    [Theory]
    [InlineData("Backtest", "stochastic", "method", "stochastic")]
    [InlineData("Service against stock", "sigma, z 1.5", "z", "1.5")]
    [InlineData("Profit against risk", "Point 2", "risk", "cvar")]
    [InlineData("Recommend", "Recommended:", "method", "")]
    public async Task A_study_is_run_and_its_choice_adopted(string study, string choice, string option, string value)
    {
        var history = Enumerable.Range(1, 20).Select(period => $"{period},bolt,{20 + period * 7 % 11}");
        await PlannedAsync(
            Tables
                .Bolts.With("settings", "name,value", "current_period,21", "horizon,2", "season_length,3")
                .Without("forecasts")
                .With("demand_history", ["period,item,quantity", .. history]),
            "/evidence"
        );

        await Button(study).ClickAsync();
        var adopt = page.Locator("tr, .notice")
            .Filter(new() { HasText = choice })
            .GetByRole(AriaRole.Button, new() { Name = "Adopt" });
        await adopt.ClickAsync(new() { Timeout = 120_000 });
        await Expect(page.Locator("h1")).ToHaveTextAsync("Overview");

        var cycle = await Client.UntilAsync(Bolts, cycle => cycle.Reviewing is null);
        Assert.Null(cycle.Failure);

        Assert.StartsWith(value, cycle.Policy.Options[option]);
    }

    [Fact]
    public async Task A_run_is_cancelled_and_retried_from_its_page()
    {
        var run = await Client.StartAsync(GeneratedTables.Endless, "--serve-all --gap 0 --time-limit 600");
        await OpenAsync($"/runs/{run.Id}");
        await Expect(Row("Solving")).ToContainTextAsync("Running");

        await Button("Cancel").ClickAsync();
        await Button("Retry").ClickAsync();

        await Expect(page).Not.ToHaveURLAsync($"{server.Url}/runs/{run.Id}");
        await Button("Cancel").ClickAsync();
        await Expect(page.Locator(".heading .badge")).ToHaveTextAsync("Cancelled");
    }

    [Fact]
    public async Task Signing_in_leads_to_the_shared_address_and_a_viewer_can_only_look()
    {
        await server.DisposeAsync();
        server = await TestServer.StartAsync(TestServer.WithSignIn);
        await PlannedAsync(Tables.Bolts, "/plan?show=demand");
        await SignInAsync("not a key");
        await Expect(page.Locator(".notice")).ToContainTextAsync("not known");
        await SignInAsync(TestServer.AdminKey);
        await Expect(page).ToHaveURLAsync($"{server.Url}/datasets/bolts/plan?show=demand");

        await Link("Access").ClickAsync();
        await page.GetByLabel("Name").FillAsync("reader");
        await Button("Make a key").ClickAsync();
        var key = await page.Locator(".secret").InnerTextAsync();
        await Button("Sign out").ClickAsync();
        await SignInAsync(key);
        await Link(Bolts).ClickAsync();

        await Expect(Tile("Expected profit")).ToHaveTextAsync("360");
        await Expect(page.Locator("main button")).ToHaveCountAsync(0);
        Assert.Equal(
            403,
            await page.EvaluateAsync<int>(
                "fetch('/datasets/bolts/review', { method: 'POST' }).then(answer => answer.status)"
            )
        );
        (await server.Http.DeleteAsync("keys/reader", Token)).EnsureSuccessStatusCode();
        await Expect(page.Locator("h1")).ToHaveTextAsync("Sign in");
    }

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        await server.DisposeAsync();
        scratch.Dispose();
        Assert.Empty(troubles);
    }

    private void Note(bool isTrouble, string address)
    {
        if (isTrouble)
        {
            troubles.Enqueue(address);
        }
    }

    private Task<IResponse> OpenAsync(string address) => page.GotoAsync(server.Url + address);

    private async Task PlannedAsync(Tables tables, string address = "")
    {
        await Client.AddAsync(Bolts, tables);
        await Client.ReviewedAsync(Bolts);
        await OpenAsync($"/datasets/{Bolts}{address}");
    }

    private Task DropAsync(Tables tables) =>
        page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "bolts.zip",
                    MimeType = "application/zip",
                    Buffer = Zip.Pack(tables.Files),
                }
            );

    private async Task SignInAsync(string key)
    {
        await page.GetByLabel("API key or token").FillAsync(key);
        await Button("Sign in").ClickAsync();
    }

    private ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    private ILocator Row(string text) => page.Locator("tr", new() { HasText = text });

    private ILocator Tile(string label) => page.Locator(".tiles .card", new() { HasText = label }).Locator("b");
}
