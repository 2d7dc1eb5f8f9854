using System.CommandLine;
using System.Text;
using System.Text.Json;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;
using Planwright.Gateway.Comparing;

namespace Planwright.Host.Commands;

internal sealed class CompareCommand : Command
{
    private const int MostChanges = 8;

    public CompareCommand(Terminal terminal) : base("compare", "Set two results side by side")
    {
        var (first, second) = (new Argument<string>("first") { Description = "The folder of a result" }, new Argument<string>("second") { Description = "And of another" });
        var folder = new Option<string>("--out") { Description = "Write the comparison to this folder", HelpName = "dir" };
        var json = new Option<bool>("--json") { Description = "Print it as JSON" };
        Add(first);
        Add(second);
        Add(folder);
        Add(json);
        SetAction(parsed =>
        {
            var (one, other) = (parsed.GetRequiredValue(first), parsed.GetRequiredValue(second));
            var output = parsed.GetValue(folder) is { } path ? new ResultFolder(path, one, other) : null;
            var comparison = ResultComparison.Of(Read(one), Read(other));
            var text = JsonSerializer.Serialize(comparison, Json.Indented) + "\n";
            output?.Write([new(RunSummary.FileName, Encoding.UTF8.GetBytes(text)), .. ComparisonFiles.Of(comparison)]);
            terminal.Out.Write(parsed.GetValue(json) ? text : Describe(comparison));
        });
    }

    private static SavedResult Read(string folder) =>
        new(folder, name => File.Exists(Path.Combine(folder, name)) ? DatasetFiles.Read(Path.Combine(folder, name))[0].Content : (ReadOnlyMemory<byte>?)null);

    private static string Describe(ResultComparison comparison)
    {
        string?[][] rows =
        [
            ["", comparison.First.Printable(), comparison.Second.Printable(), "Difference"],
            .. comparison.Figures.Select(ComparisonFiles.Cells),
            .. comparison.Changes.Count > 0 ? [["", "", "", ""], ["Largest changes", "", "", ""]] : Array.Empty<string[]>(),
            .. comparison.Changes.Take(MostChanges).Select(ComparisonFiles.Cells),
        ];
        return string.Join('\n', StandingsText.Aligned(rows)) + "\n";
    }
}
