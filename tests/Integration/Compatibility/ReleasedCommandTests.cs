using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Planwright.Tests.Integration.Compatibility;

/// <summary>The command line as a script calls it.</summary>
public sealed partial class ReleasedCommandTests : IDisposable
{
    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Commands_keep_their_arguments_flags_and_choices()
    {
        var help = await HelpAsync();
        var facts = Flags("planwright", help).ToList();
        foreach (Match command in Command().Matches(help))
        {
            var name = command.Groups["name"].Value;
            facts.Add($"{name} takes {command.Groups["argument"].Captures.Count} argument(s)");
            facts.AddRange(Flags(name, await HelpAsync(name)));
        }

        new ReleasedFacts("Integration", "commands").AssertKeptBy(facts);
    }

    [Fact]
    public async Task A_plan_exits_with_0() => Assert.Equal(0, await PlanAsync(Tables.Bolts));

    [Fact]
    public async Task A_failed_server_exits_with_1()
    {
        await using var server = await RecordingServer.StartAsync();
        server.Answer = _ => TypedResults.InternalServerError();

        Assert.Equal(1, await PlanAsync(Tables.Bolts, "--server", server.Url));
    }

    [Fact]
    public async Task Bad_usage_exits_with_2() => Assert.Equal(2, await PlanAsync(Tables.Bolts, "--no-such-flag"));

    [Fact]
    public async Task A_faulty_dataset_exits_with_2() =>
        Assert.Equal(2, await PlanAsync(Tables.Bolts.Plus("forecasts", "1,blot,1")));

    [Fact]
    public async Task No_feasible_plan_exits_with_3() =>
        Assert.Equal(3, await PlanAsync(Tables.Bolts.WithLine(1), "--serve-all"));

    private static async Task<string> HelpAsync(params string[] command) =>
        (await Cli.RunAsync([.. command, "--help"])).Succeeded().Out;

    private static IEnumerable<string> Flags(string command, string help) =>
        from flag in Flag().Matches(help)
        from name in flag.Groups["name"].Captures
        from value in Values(flag.Groups["value"])
        select $"{command} {name}{value}";

    // What help calls a free value is wording, and may change.
    private static IEnumerable<string> Values(Group placeholder) =>
        placeholder.Value.Split('|') switch
        {
            [""] => [""],
            [_] => [" VALUE"],
            var choices => choices.Select(choice => $" {choice}"),
        };

    private async Task<int> PlanAsync(Tables tables, params string[] flags) =>
        (await Cli.RunAsync(["plan", tables.SaveIn(scratch["bolts"]), .. flags])).Status;

    [GeneratedRegex(@"^  (?<name>[a-z][a-z-]*)( (?<argument><\w+>))*  ", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"^  ((?<name>-[\w?-]+)(, )?)+( <(?<value>[^>]+)>)?", RegexOptions.Multiline)]
    private static partial Regex Flag();
}
