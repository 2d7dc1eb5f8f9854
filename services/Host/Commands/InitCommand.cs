using System.CommandLine;
using Planwright.Contracts;
using Planwright.Contracts.Text;
using Planwright.Host.Examples;

namespace Planwright.Host.Commands;

internal sealed class InitCommand : Command
{
    private readonly Argument<string> target = new("target")
    {
        Description = "A new or empty folder, or a new .xlsx file",
    };
    private readonly Option<int> seed = new("--seed")
    {
        Description = "Another seed gives other data of the same shape",
        HelpName = "n",
    };
    private readonly Option<string> example = new("--example")
    {
        Description =
            $"Which example [{ExampleCatalogue.All.Keys.First()} for a folder; a small starter for a workbook]",
    };

    public InitCommand(Terminal terminal)
        : base("init", "Write a starter workbook, or an example dataset with generated data")
    {
        example.AcceptOnlyFromAmong([.. ExampleCatalogue.All.Keys]);
        Add(target);
        Add(example);
        Add(seed);
        SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(target);
            var name = parsed.GetValue(example);
            var isWorkbook = path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);
            var isStarter = isWorkbook && name is null;
            var dataset = isStarter
                ? Starter.Generate()
                : ExampleCatalogue.All[name ?? ExampleCatalogue.All.Keys.First()](parsed.GetValue(seed));
            if (isWorkbook)
            {
                WriteWorkbook(path, dataset);
            }
            else
            {
                WriteFolder(path, dataset);
            }

            var what = isStarter ? "starter" : "example";
            terminal.Out.WriteLine($"The {what} is in {path}. Plan it with: planwright plan {path} --out results");
        });
    }

    private static void WriteWorkbook(string path, GeneratedDataset dataset)
    {
        if (Path.Exists(path))
        {
            throw PlanwrightException.BadInput($"{path.Quoted()} already exists. Choose a new name.");
        }

        new FileInfo(path).Directory?.Create();
        File.WriteAllBytes(path, WorkbookExample.Of(dataset));
    }

    private static void WriteFolder(string path, GeneratedDataset dataset)
    {
        if (
            path is ""
            || File.Exists(path)
            || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
        )
        {
            throw PlanwrightException.BadInput($"{path.Quoted()} is not a new or empty folder. Choose one that is.");
        }

        Directory.CreateDirectory(path);
        foreach (var file in dataset.Files)
        {
            File.WriteAllBytes(Path.Combine(path, file.Name), file.Content.Span);
        }
    }
}
