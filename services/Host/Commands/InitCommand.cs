using System.CommandLine;
using Planwright.Contracts;
using Planwright.Contracts.Text;
using Planwright.Host.Examples;

namespace Planwright.Host.Commands;

internal sealed class InitCommand : Command
{
    public InitCommand(Terminal terminal) : base("init", "Write an example dataset, with generated data")
    {
        var folder = new Argument<string>("folder") { Description = "A new or empty folder" };
        var example = new Option<string>("--example") { Description = "Which example", DefaultValueFactory = _ => ExampleCatalogue.All.Keys.First() };
        var seed = new Option<int>("--seed") { Description = "Another seed gives other data of the same shape", HelpName = "n" };
        example.AcceptOnlyFromAmong([.. ExampleCatalogue.All.Keys]);
        Add(folder);
        Add(example);
        Add(seed);
        SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            if (path is "" || File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any()))
            {
                throw RunFailedException.BadInput($"{path.Quoted()} is not a new or empty folder. Choose one that is.");
            }

            Directory.CreateDirectory(path);
            foreach (var file in ExampleCatalogue.All[parsed.GetRequiredValue(example)](parsed.GetValue(seed)).Files)
            {
                File.WriteAllBytes(Path.Combine(path, file.Name), file.Content.Span);
            }

            terminal.Out.WriteLine($"The example is in {path}. Plan it with: planwright plan {path} --out results");
        });
    }
}
