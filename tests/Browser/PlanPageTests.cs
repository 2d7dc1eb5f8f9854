using Microsoft.Playwright;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Dashboard;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Ingestion;
using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class PlanPageTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task Accepting_the_plan_s_own_quantities_on_a_full_resource_keeps_it_feasible()
    {
        var tables = Tables
            .Bolts.Plus("items", "nut,5")
            .Plus("operations", "press,nut,1")
            .With("resources", "resource,capacity", "line,40")
            .With("loads", "operation,resource,per_unit", "make,line,3", "press,line,3")
            .With("forecasts", "period,item,quantity", "1,bolt,6.6666666", "1,nut,50");
        await PlannedAsync(tables, "/plan");

        foreach (var operation in new[] { "make", "press" })
        {
            await page.Locator($".grid tr[data-operation={operation}] td[data-period]").First.ClickAsync();
            await Expect(page.GetByLabel("Quantity to start")).ToHaveValueAsync("6.667");
            await Button("Firm only").ClickAsync();
            await Expect(Toast).ToContainTextAsync($"{operation} in 1 is firm");
        }

        Assert.Null((await Client.ReviewedAsync(Bolts)).Failure);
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
        await Expect(page.Locator(".grid .pending")).ToHaveTextAsync("→ 25");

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
        Assert.Equal(1, (await Client.GetCycleAsync(Bolts, Token)).Version);

        await Button("Cancel").ClickAsync();
        await page.Locator(".grid td").Nth(1).ClickAsync();
        await Expect(page.Locator("#firm-what")).ToHaveTextAsync("make, in 2");
        Assert.Equal(0, await page.Locator("dialog .notice").CountAsync());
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
        await PlannedAsync(Many(2500), "/plan");

        await page.Locator(".grid").EvaluateAsync("grid => grid.scrollTop = grid.scrollHeight");
        await Expect(Link("item-2500")).ToBeInViewportAsync();
        Assert.InRange(await page.Locator(".grid tbody tr").CountAsync(), 10, 4 * PlanGrid.Block);

        await page.GetByLabel("Search items").PressSequentiallyAsync("1234");
        await Expect(page.Locator(".grid tbody th a")).ToHaveTextAsync(["item-1234"]);
        await Expect(page.GetByLabel("Search items")).ToBeFocusedAsync();
        await Expect(page).ToHaveURLAsync($"{server.Url}/datasets/{Bolts}/plan?q=1234");
    }

    [Fact]
    public async Task The_grid_is_sorted_and_narrowed_to_what_runs_short_with_its_total_in_view()
    {
        var forecasts = Enumerable
            .Range(1, 26)
            .SelectMany(period => new[] { $"{period},bolt,20", $"{period},axle,{period}", $"{period},nut,15" });
        await PlannedAsync(
            Tables
                .Bolts.WithLine(10)
                .With("settings", "name,value", "current_period,1", "horizon,26")
                .Plus("items", "nut,10", "axle,10")
                .Plus("stock", "nut,1", "axle,1")
                .Plus("operations", "press,nut,4", "turn,axle,4")
                .With("forecasts", ["period,item,quantity", .. forecasts]),
            "/plan"
        );
        await Expect(page.Locator(".grid .total").First).ToBeInViewportAsync(new() { Ratio = 1 });

        await Heading("Total").ClickAsync();
        await Expect(page.Locator(".grid .total")).ToHaveTextAsync(["390", "351", "260"]);
        await Heading("Total").ClickAsync();
        await Expect(Items).ToHaveTextAsync(["bolt", "axle", "nut"]);
        await Heading("2").ClickAsync();
        await Expect(Items).ToHaveTextAsync(["nut", "bolt", "axle"]);
        await Heading("3 rows").ClickAsync();
        await Expect(Items).ToHaveTextAsync(["axle", "bolt", "nut"]);

        await Link("Running short").ClickAsync();
        await Expect(Items).ToHaveTextAsync(["bolt"]);
        await page.GetByLabel("Search items").FillAsync("nut");
        await Expect(page.Locator(".empty")).ToContainTextAsync("Nothing matches");
    }

    [Fact]
    public async Task Firming_far_down_the_grid_keeps_the_focus_also_from_an_address_that_keeps_the_plan()
    {
        var run = await PlannedAsync(Many(3 * PlanGrid.Block));
        await OpenAsync($"/datasets/{Bolts}/plan?run={run.Id}");
        await page.Locator(".grid").EvaluateAsync("grid => grid.scrollTop = grid.scrollHeight");
        var cell = page.Locator("[data-operation=make-item-0150] td").First;
        await cell.FocusAsync();

        foreach (var quantity in new[] { "7", "8" })
        {
            await page.Keyboard.PressAsync("Enter");
            await page.Keyboard.TypeAsync(quantity);
            await page.Keyboard.PressAsync("Enter");

            await Expect(cell).ToHaveTextAsync(quantity);
            await Expect(cell).ToBeFocusedAsync();
        }
    }

    private ILocator Items => page.Locator(".grid tbody th a:not(.badge)");

    private static Tables Many(int count)
    {
        var items = Enumerable.Range(1, count).Select(number => $"item-{number:0000}").ToList();
        return Tables
            .Bolts.Without("stock")
            .With("items", ["item,price", .. items.Select(item => $"{item},9")])
            .With("operations", ["operation,item", .. items.Select(item => $"make-{item},{item}")])
            .With("forecasts", ["period,item,quantity", .. items.Select(item => $"1,{item},5")]);
    }

    private ILocator Heading(string start) =>
        page.Locator(".grid thead a", new() { HasTextRegex = new($@"^{start}\b") });
}
