namespace Planwright.Tests.Integration;

public sealed class WriteModelTests : IDisposable
{
    private readonly TempFolder scratch = new();

    [Fact]
    public async Task A_server_gives_the_same_model_as_the_embedded_program()
    {
        var dataset = Tables.Bolts.WithLine(25).SaveIn(scratch["bolts"]);
        await using var server = await TestServer.StartAsync();

        (await Cli.RunAsync("plan", dataset, "--write-model", scratch["here.lp"])).Succeeded();
        (await Cli.RunAsync("plan", dataset, "--write-model", scratch["there.LP"], "--server", server.Url)).Succeeded();

        Assert.Contains("capacity(line,2): +1 start(make,2) <= +25", File.ReadAllText(scratch["here.lp"]));
        Assert.Equal(File.ReadAllText(scratch["here.lp"]), File.ReadAllText(scratch["there.LP"]));
    }

    [Fact]
    public async Task A_file_of_another_kind_is_refused()
    {
        var result = await Cli.RunAsync(
            "plan",
            Tables.Bolts.SaveIn(scratch["bolts"]),
            "--write-model",
            scratch["a.txt"]
        );

        Assert.Contains("needs a file that ends in .lp or .mps", result.Error);
        Assert.False(File.Exists(scratch["a.txt"]));
    }

    public void Dispose() => scratch.Dispose();
}
