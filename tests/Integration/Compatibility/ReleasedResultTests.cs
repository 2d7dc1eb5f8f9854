using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;

namespace Planwright.Tests.Integration.Compatibility;

/// <summary>The files that each kind of run leaves for other programs to read.</summary>
public sealed class ReleasedResultTests : IDisposable
{
    // Their members depend on the run. The fields of every summary are pinned by type in the unit tests.
    private static readonly string[] VaryingFields = ["options", "policies", "benchmarks", "recommendation"];

    private readonly TempFolder scratch = new();

    private string Result => scratch["result"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("check", "check")]
    [InlineData("plan", "plan --scenarios 2")]
    [InlineData("plan-deterministic", "plan --method deterministic --safety-stock sigma")]
    [InlineData("plan-multistage", "plan --tree 2,1")]
    [InlineData("plan-prodinv", "plan --method prodinv --max-iterations 3")]
    [InlineData("plan-families", "plan --families 1 --scenarios 2")]
    [InlineData("scenarios", "scenarios")]
    [InlineData("safety-stock", "safety-stock")]
    [InlineData("families", "families --families 1")]
    [InlineData("backtest", "backtest --from 23 --scenarios 2 --regret")]
    [InlineData("frontier", "frontier --from 23 --method deterministic --safety-stock sigma --z 0,1")]
    [InlineData("recommend", "recommend")]
    public Task A_run_keeps_its_files_columns_and_fields(string kind, string command) =>
        AssertRunAsync(kind, command, Workshop.Dataset.SaveIn(scratch["workshop"]));

    [Theory]
    [InlineData("plan-cases", "plan --cases --scenarios 4")]
    [InlineData("frontier-risk", "frontier --risk cvar --points 2 --scenarios 4")]
    public Task A_run_with_uncertain_output_keeps_its_files_columns_and_fields(string kind, string command) =>
        AssertRunAsync(kind, command, Repository.Example("chemical-site"));

    [Fact]
    public async Task A_comparison_keeps_its_files_columns_and_fields()
    {
        var first = scratch["first"];
        var second = scratch["second"];
        await RunAsync("plan", Tables.Bolts.SaveIn(scratch["free"]), "--out", first);
        await RunAsync("plan", Tables.Bolts.WithLine(capacity: 15).SaveIn(scratch["tight"]), "--out", second);

        await RunAsync("compare", first, second, "--out", Result);

        AssertResultKeeps("compare");
    }

    [Fact]
    public async Task An_export_keeps_its_tables_and_columns()
    {
        await using var server = await TestServer.StartAsync();
        await server.Client.AddAsync("crops", Tables.InFolder(Repository.Example("agrochemical")));

        var export = await server.Client.ExportAsync("crops", TestContext.Current.CancellationToken);

        ZipFile.ExtractToDirectory(new MemoryStream(export.Content.ToArray()), Result);
        AssertResultKeeps("export");
    }

    private static async Task RunAsync(params string[] arguments) => (await Cli.RunAsync(arguments)).Succeeded();

    /// <summary>New columns may follow the released ones.</summary>
    private static bool Keeps(string today, string released) =>
        today == released || today.StartsWith($"{released},", StringComparison.Ordinal);

    private static IEnumerable<string> Contents(string file) =>
        Path.GetExtension(file) switch
        {
            ".csv" => [$"has columns {File.ReadLines(file).First()}"],
            ".json" => Fields("$", JsonElement.Parse(File.ReadAllText(file))),
            ".xlsx" => Sheets(file),
            _ => ["is written"],
        };

    private static IEnumerable<string> Fields(string path, JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object when !VaryingFields.Contains(path.TrimStart('$', '.')) => value
                .EnumerateObject()
                .SelectMany(field => Fields($"{path}.{field.Name}", field.Value)),
            JsonValueKind.Array => value
                .EnumerateArray()
                .Where(item => item.ValueKind == JsonValueKind.Object)
                .SelectMany(item => Fields($"{path}[]", item))
                .Prepend($"{path}: array"),
            JsonValueKind.True or JsonValueKind.False => [$"{path}: boolean"],
            var kind => [$"{path}: {kind.ToString().ToLowerInvariant()}"],
        };

    private static IEnumerable<string> Sheets(string file)
    {
        using var book = ZipFile.OpenRead(file);
        using var index = book.GetEntry("xl/workbook.xml").Open();
        return XDocument
            .Load(index)
            .Descendants()
            .Where(element => element.Name.LocalName == "sheet")
            .Select(element => $"has sheet {element.Attribute("name").Value}");
    }

    private async Task AssertRunAsync(string kind, string command, string dataset)
    {
        var words = command.Split(' ');
        await RunAsync([words[0], dataset, .. words[1..], "--out", Result]);
        AssertResultKeeps(kind);
    }

    private void AssertResultKeeps(string kind)
    {
        var facts =
            from file in Directory.GetFiles(Result)
            from fact in Contents(file)
            select $"{Path.GetFileName(file)} {fact}";
        new ReleasedFacts("Integration", $"results/{kind}").AssertKeptBy(facts, Keeps);
    }
}
