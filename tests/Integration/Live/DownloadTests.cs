using System.IO.Compression;
using Planwright.Contracts.Api;

namespace Planwright.Tests.Integration.Live;

public sealed class DownloadTests : ServedTests
{
    [Fact]
    public async Task An_export_with_the_longest_name_that_looks_like_a_formula_is_taken_again()
    {
        var name = "=".PadRight(DatasetLimits.NameLength, 'x');
        await Client.AddAsync("long", Tables.Bolts.With("operations", "operation,item,unit_cost", $"{name},bolt,4"));

        var again = await Client.UploadAsync("again", [await Client.ExportAsync("long", cancellation: Token)], Token);

        Assert.Empty(again.Faults);
        Assert.Equal(name, Assert.Single((await Client.DatasetAsync("again")).Network.Operations).Name);
    }

    [Fact]
    public async Task A_result_table_has_a_byte_order_mark_only_if_one_is_asked_for()
    {
        var files = $"runs/{(await Client.ReviewedAsync(Bolts)).Id}/files";

        var plain = await Server.Http.GetByteArrayAsync($"{files}/production.csv", Token);
        var marked = await Server.Http.GetByteArrayAsync($"{files}/production.csv?bom=true", Token);
        var summary = await Server.Http.GetByteArrayAsync($"{files}/summary.json?bom=true", Token);

        Assert.Equal((byte)'p', plain[0]);
        Assert.Equal([0xef, 0xbb, 0xbf, .. plain], marked);
        Assert.Equal((byte)'{', summary[0]);
    }

    [Fact]
    public async Task Files_with_the_mark_are_read_again()
    {
        using var scratch = new TempFolder();
        var export = await Server.Http.GetByteArrayAsync("datasets/bolts/export?bom=true", Token);
        await File.WriteAllBytesAsync(scratch["marked.zip"], export, Token);
        await ZipFile.ExtractToDirectoryAsync(scratch["marked.zip"], scratch["marked"], Token);

        (await Cli.RunAsync("plan", scratch["marked"], "--bom", "--out", scratch["first"])).Succeeded();
        (
            await Cli.RunAsync("plan", scratch["marked"], "--previous", scratch["first"], "--out", scratch["second"])
        ).Succeeded();
        (await Cli.RunAsync("compare", scratch["first"], scratch["second"])).Succeeded();

        Assert.All(
            [.. Directory.GetFiles(scratch["marked"]), .. Directory.GetFiles(scratch["first"], "*.csv")],
            (string file) => Assert.Equal([0xef, 0xbb, 0xbf], File.ReadAllBytes(file)[..3])
        );
    }
}
