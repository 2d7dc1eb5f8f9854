using static Microsoft.Playwright.Assertions;

namespace Planwright.Tests.Browser;

public sealed class CapacityPageTests(Site site) : PageTest(site)
{
    private static readonly Tables OnePeriod = Tables.Bolts.With(
        "settings",
        "name,value",
        "current_period,1",
        "horizon,1"
    );

    [Theory]
    [InlineData("no", "holds the plan back")]
    [InlineData("yes", "have not been priced")]
    public async Task No_gain_is_promised_until_it_is_measured_and_resources_are_ranked_by_it(
        string wholeUnits,
        string said
    )
    {
        var tables = OnePeriod
            .Plus("settings", $"whole_units,{wholeUnits}")
            .Plus("items", "nut,3")
            .Plus("operations", "cut,nut,1")
            .With("resources", "resource,capacity", "press,100", "saw,100")
            .With("loads", "operation,resource", "make,press", "cut,saw")
            .With("forecasts", "period,item,quantity", "1,bolt,101", "1,nut,500");
        var plan = await PlannedAsync(tables, "/capacity");
        var worth = page.Locator(".card", new() { HasText = "What more capacity is worth" });
        await Expect(worth).ToContainTextAsync(said);
        await Expect(worth).Not.ToContainTextAsync("60");

        await Button("Measure by solving again").ClickAsync();

        await Expect(worth.Locator("tbody tr")).ToHaveTextAsync(["All resources together 26", "saw 20", "press 6"]);
        await Link("Overview").ClickAsync();
        await Expect(Row("\"saw\" gains 20")).ToBeVisibleAsync();
        Assert.Equal(plan.Id, (await Client.GetCycleAsync(Bolts, Token)).Latest.Run);
    }

    [Fact]
    public async Task A_full_line_is_blamed_only_for_its_share_of_a_shortage()
    {
        string[] scenarios =
        [
            "scenario,period,item,quantity",
            "a,1,bolt,10",
            "b,1,bolt,10",
            "c,1,bolt,10",
            "d,1,bolt,42",
        ];
        await PlannedAsync(OnePeriod.WithLine(8).With("demand_scenarios", scenarios), "/item?item=bolt");
        await Expect(Notice("is full")).ToContainTextAsync("may not pay even without that");

        await Button("Measure by solving again").ClickAsync();

        await Expect(Notice("20% because resource \"line\" is full"))
            .ToContainTextAsync("80% because only some scenarios");
    }
}
