namespace Planwright.Tests.Integration;

/// <summary>The papers' loops, through the services.</summary>
public sealed class LoopTests : IDisposable
{
    private readonly TempFolder scratch = new();

    [Fact]
    public async Task Tian_table_1()
    {
        var result = await PlanAsync(PaperExamples.TwoPlants(), "--method prodinv --rho 1 --tolerance 1e-4");
        var path = Cli.ReadCsv(scratch["out/iterations.csv"]).Where(row => row["site"] == "A").ToList();

        Assert.Equal(
            [859, 996, 932, 962, 948, 955, 952, 953, 952, 953],
            path.Select(row => Math.Round(row.Number("target"))).Take(10)
        );
        Assert.Equal(
            [2141, 2004, 2068, 2038, 2052, 2045, 2048, 2047, 2048, 2047],
            path.Select(row => Math.Round(row.Number("shipped"))).Take(10)
        );
        Assert.Equal((true, true), (Says(result, "terminated"), Says(result, "converged")));
    }

    /// <summary>The bound is 2D / (D + SS), which is 1.365 here.</summary>
    [Theory]
    [InlineData("--rho 0.5", true)]
    [InlineData("--rho 1.3", true)]
    [InlineData("--rho 1.4", false)]
    [InlineData("", true)]
    public async Task Tian_proposition_1(string rho, bool terminates)
    {
        var result = await PlanAsync(PaperExamples.TwoPlants(), $"--method prodinv {rho}");

        Assert.Equal(terminates, Says(result, "terminated"));
        Assert.Equal(!terminates, result.Error.Contains("had not settled"));
    }

    [Fact]
    public async Task With_too_little_capacity_the_loop_ends_and_names_what_is_short_and_missed()
    {
        var result = await PlanAsync(PaperExamples.TwoPlants(2500, 2800), "--method prodinv");

        Assert.Equal((true, false), (Says(result, "terminated"), Says(result, "converged")));
        Assert.Equal("A", result.Json.GetProperty("short_resources")[0].GetString());
        Assert.Matches("misses its target for \"chip\" at \"A\".* short: resource \"A\"", result.Error);
    }

    [Fact]
    public async Task Plants_of_equal_cost_do_not_keep_the_loop_alive()
    {
        var twins = PaperExamples
            .TwoPlants(3500, 3500)
            .With("operations", "operation,item,site,lead_time,unit_cost", "at-A,chip,A,2,1", "at-B,chip,B,2,1")
            .With("stock", "item,site,holding_cost,below_target_cost", "chip,A,0.35,4", "chip,B,0.35,4");

        var result = await PlanAsync(twins, "--method prodinv --rho 1.6");

        Assert.True(Says(result, "converged"));
        Assert.InRange(result["iterations"], 1, 6);
    }

    [Fact]
    public async Task The_semiconductor_example_converges_with_default_options() =>
        Assert.True(Says(await Cli.RunAsync("plan", Repository.Example("semiconductor"), "--json"), "converged"));

    [Theory]
    [InlineData(100, 148_363_961, 2)]
    [InlineData(10_000, 148_225_361, 2)]
    // Which product stores outside is a tie, which the paper and we break differently.
    [InlineData(10_000_000, 49_585_958, 600_000)]
    public async Task Biazzi_tables_2_to_4(double setupCost, double margin, double tolerance)
    {
        var result = await PlanAsync(
            PaperExamples.Biazzi(602, setupCost),
            "--method deterministic --serve-all --gap 1e-9 --safety-stock critical-ratio"
        );

        Assert.Equal(margin, result["profit"], tolerance);
        Assert.True(Says(result, "terminated"));
    }

    public void Dispose() => scratch.Dispose();

    private static bool Says(CliResult result, string field) => result.Json.GetProperty(field).GetBoolean();

    private Task<CliResult> PlanAsync(Tables tables, string flags)
    {
        var words = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Cli.RunAsync(["plan", tables.SaveIn(scratch["data"]), "--json", "--out", scratch["out"], .. words]);
    }
}
