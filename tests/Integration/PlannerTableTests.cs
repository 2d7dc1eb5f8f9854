namespace Planwright.Tests.Integration;

/// <summary>The tables that a planner reads first.</summary>
public sealed class PlannerTableTests : IDisposable
{
    private readonly TempFolder scratch = new();

    [Fact]
    public async Task Proposals_say_what_to_buy_make_and_ship_and_by_when()
    {
        var tables = Tables
            .None.With("settings", "name,value", "current_period,2027-W02", "horizon,3")
            .With("items", "item,price", "bolt,20", "wire,")
            .With("stock", "item,site,holding_cost", "bolt,works,1", "bolt,depot,1", "wire,works,1")
            .With(
                "operations",
                "operation,item,site,lead_time,unit_cost",
                "truck,bolt,depot,1,1",
                "forge,bolt,works,0,4",
                "order,wire,works,1,0.5"
            )
            .With("bom", "operation,item,site,quantity", "forge,wire,works,2", "truck,bolt,works,1")
            .With("forecasts", "period,item,site,quantity", "2027-W04,bolt,depot,10")
            .With("firm", "period,operation,quantity", "2027-W02,order,20");

        await PlanAsync(tables);

        Assert.Equal(
            [
                "2027-W02,buy,order,wire,,works,,20,,10,2027-01-11,2027-W03,,firm,",
                "2027-W03,make,forge,bolt,,works,,10,,40,2027-01-18,2027-W03,,planned,",
                "2027-W03,ship,truck,bolt,,depot,,10,,10,2027-01-18,2027-W04,works,planned,",
            ],
            Lines("proposals")
        );
    }

    public void Dispose() => scratch.Dispose();

    private async Task<CliResult> PlanAsync(Tables tables, params string[] flags) =>
        (await Cli.RunAsync(["plan", tables.SaveIn(scratch["data"]), "--out", scratch["out"], .. flags])).Succeeded();

    private IEnumerable<string> Lines(string table) => File.ReadLines(scratch[$"out/{table}.csv"]).Skip(1);
}
