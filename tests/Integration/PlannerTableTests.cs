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
                "2027-W02,buy,order,wire,,works,,20,,10,2027-01-11,2027-W03,,firm,,",
                "2027-W03,make,forge,bolt,,works,,10,,40,2027-01-18,2027-W03,,planned,,",
                "2027-W03,ship,truck,bolt,,depot,,10,,10,2027-01-18,2027-W04,works,planned,,",
            ],
            Lines("proposals")
        );
    }

    [Fact]
    public async Task A_lead_time_in_days_gives_the_real_date_and_marks_what_is_late_already()
    {
        var tables = Tables
            .Bolts.With("settings", "name,value", "current_period,2027-03", "horizon,2")
            .With("operations", "operation,item,supplier,lead_time,unit_cost", "order,bolt,Acme,10 days,4")
            .With("forecasts", "period,item,quantity", "2027-03,bolt,5", "2027-04,bolt,5");

        await PlanAsync(tables);

        Assert.Equal(
            [("2027-02-19", "yes"), ("2027-03-22", "")],
            Cli.ReadCsv(scratch["out/proposals.csv"]).Select(row => (row["order_by"], row["late"]))
        );
    }

    [Fact]
    public async Task The_material_plan_shows_receipts_expiry_and_cover()
    {
        // Of 40 that keep for two periods, 30 are sold. The third period needs 5 on order and 25 new ones.
        var tables = Tables
            .Bolts.Plus("settings", "currency,EUR")
            .With("items", "item,description,unit,price,shelf_life", "bolt,Rye loaf,case,10,2")
            .With("stock", "item,on_hand,holding_cost", "bolt,40,1")
            .With("receipts", "period,item,quantity", "3,bolt,5");

        var printed = (await PlanAsync(tables)).Out;

        Assert.Equal(
            [
                "1,bolt,,40,0,0,0,10,0,30,0,1,Rye loaf,case",
                "2,bolt,,30,0,0,0,20,10,0,0,0,Rye loaf,case",
                "3,bolt,,0,5,25,0,30,0,0,0,0,Rye loaf,case",
            ],
            Lines("material_plan")
        );
        Assert.Matches("Written off +40 EUR", printed);
        Assert.False(File.Exists(scratch["out/order_status.csv"]));
    }

    [Fact]
    public async Task An_order_that_capacity_cannot_meet_is_late_and_service_is_told_both_ways()
    {
        var tables = Tables
            .Bolts.WithLine(20)
            .With("forecasts", "period,item,quantity", "1,bolt,30", "3,bolt,10")
            .With(
                "orders",
                "order,customer,period,item,quantity,shipped,late_cost",
                "A,Ann,1,bolt,35,5,2",
                "B,Bob,3,bolt,10,0,2",
                "C,Cy,9,bolt,7,0,2"
            );

        var summary = await PlanAsync(tables, "--json");

        var orders = Cli.ReadCsv(scratch["out/order_status.csv"]);
        string[] columns = ["order", "due", "quantity", "status", "complete_in", "late_quantity"];
        Assert.Equal(
            ["A,1,30,late,2,10", "B,3,10,on time,3,0", "C,9,7,beyond the horizon,,0"],
            orders.Select(row => string.Join(',', columns.Select(column => row[column])))
        );
        Assert.Contains("line", orders[0]["cause"]);
        Assert.Equal([10, 0, 0], Cli.ReadCsv(scratch["out/material_plan.csv"]).Select(row => row.Number("backlog")));
        Assert.Equal(
            (1, 0.75, 1),
            (summary["service_level"], summary["on_time_service_level"], summary["late_order_lines"])
        );
        Assert.Equal(20, summary.Json.GetProperty("accounts").GetProperty("late_cost").GetDouble());
    }

    [Theory]
    [InlineData("kg", "35 kg")]
    [InlineData("case", "260 EUR of sales")]
    public async Task Quantities_are_added_only_in_one_unit(string unit, string lost)
    {
        var tables = Tables
            .Bolts.Plus("settings", "currency,EUR")
            .With("items", "item,unit,price", "bolt,kg,8", $"nut,{unit},4")
            .With("operations", "operation,item,unit_cost", "make,bolt,40", "buy,nut,40")
            .With("forecasts", "period,item,quantity", "1,bolt,30", "1,nut,5");

        await PlanAsync(tables);

        Assert.Contains($"{lost} lost", File.ReadAllText(scratch["out/report.html"]));
    }

    [Fact]
    public async Task Every_row_of_the_food_plants_material_plan_adds_up_and_its_result_can_be_frozen_from()
    {
        var food = Tables.InFolder(Repository.Example("food"));

        await PlanAsync(food, "--scenarios", "2", "--gap", "0.05");
        var again = await Cli.RunAsync(
            "plan",
            scratch["data"],
            "--scenarios",
            "2",
            "--gap",
            "0.05",
            "--previous",
            scratch["out"],
            "--freeze-production",
            "1"
        );

        var rows = Cli.ReadCsv(scratch["out/material_plan.csv"]);
        Assert.Equal(14 * 10, rows.Count);
        Assert.All(rows, row =>
        {
            var had = row.Number("opening") + row.Number("receipts") + row.Number("planned");
            var gone = row.Number("used") + row.Number("sold") + row.Number("expired");
            Assert.Equal(row.Number("closing"), had - gone, 1e-4);
        });
        Assert.DoesNotContain("previous_production", again.Succeeded().Error);
    }

    public void Dispose() => scratch.Dispose();

    private async Task<CliResult> PlanAsync(Tables tables, params string[] flags) =>
        (await Cli.RunAsync(["plan", tables.SaveIn(scratch["data"]), "--out", scratch["out"], .. flags])).Succeeded();

    private IEnumerable<string> Lines(string table) => File.ReadLines(scratch[$"out/{table}.csv"]).Skip(1);
}
