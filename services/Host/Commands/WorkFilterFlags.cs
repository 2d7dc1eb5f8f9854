using System.CommandLine;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Host.Commands;

/// <summary>The flags that choose lines of a work list.</summary>
internal sealed class WorkFilterFlags
{
    private readonly Option<Guid?> run = new("--run") { Description = "The plan [the latest]", HelpName = "id" };
    private readonly Option<string> kind = Text("--kind", $"Only {WorkKinds.All.Listed("or")}");
    private readonly Option<string> supplier = Text("--supplier", "Only this supplier's lines");
    private readonly Option<string> category = Text("--category", "Only this category's lines");
    private readonly Option<string> resource = Text("--resource", "Only this production line's");
    private readonly Option<string> site = Text("--site", "Only this site's lines");
    private readonly Option<int?> ahead = new("--ahead")
    {
        Description = "Also the proposals of so many later periods [0]",
        HelpName = "n",
    };

    public WorkFilterFlags(Command command)
    {
        foreach (var option in (Option[])[run, kind, supplier, category, resource, site, ahead])
        {
            command.Add(option);
        }
    }

    public bool Narrows(ParseResult parsed) =>
        new[] { kind, supplier, category, resource, site }.Any(option => parsed.GetValue(option) is { Length: > 0 });

    public WorkFilter Given(ParseResult parsed) =>
        new()
        {
            Run = parsed.GetValue(run),
            Kind = parsed.GetValue(kind),
            Supplier = parsed.GetValue(supplier),
            Category = parsed.GetValue(category),
            Resource = parsed.GetValue(resource),
            Site = parsed.GetValue(site),
            Ahead = parsed.GetValue(ahead),
        };

    private static Option<string> Text(string name, string description) =>
        new(name) { Description = description, HelpName = "name" };
}
