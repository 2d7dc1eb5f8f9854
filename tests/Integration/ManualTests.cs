using System.Text.Json;
using System.Text.RegularExpressions;
using Planwright.Contracts.Api;
using Planwright.Contracts.Options;
using Planwright.Host.Commands;
using Planwright.Tests.Integration.Infrastructure;

namespace Planwright.Tests.Integration;

/// <summary>The manual, as a reader would type it.</summary>
[Collection<ParallelTests>]
public sealed partial class ManualTests
{
    public static TheoryData<string> Runnable => [.. Manual.Pages.Where(page => Manual.Blocks(page, "sh").Count > 0)];

    [Theory]
    [MemberData(nameof(Runnable))]
    public async Task A_pages_commands_run_from_top_to_bottom(string page)
    {
        // A reader may begin at any page, so each has a new server.
        await using var server = await TestServer.StartAsync();

        await ManualScript.RunAsync(page, server.Url, server.Folder);
    }

    [Fact]
    public void The_commands_that_are_not_run_can_at_least_be_read()
    {
        var commands = Manual
            .Pages.SelectMany(page => Manual.Blocks(page, "shell"))
            .SelectMany(block => block.Replace("\\\n", " ").Split('\n'))
            .Where(line => line.StartsWith("planwright ", StringComparison.Ordinal))
            .Select(line => line["planwright ".Length..].Replace('\'', '"'))
            .ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, command =>
            Assert.Empty(CommandLine.Commands(new Terminal(TextWriter.Null, TextWriter.Null)).Parse(command).Errors)
        );
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() =>
        Assert.Empty(
            from page in Manual.Pages
            from link in Link().Matches(Manual.Read(page))
            let path = link.Groups["path"].Value is ""
                ? page
                : Path.Combine(Path.GetDirectoryName(page), link.Groups["path"].Value)
            let anchor = link.Groups["anchor"].Value
            where
                !File.Exists(Path.Combine(Repository.Root, path))
                || (anchor is not "" && !Manual.Anchors(path).Contains(anchor))
            select $"{page}: {link.Value}"
        );

    [Fact]
    public async Task Every_route_event_command_and_option_is_in_the_manual()
    {
        await using var server = await TestServer.StartAsync();
        var manual = string.Concat(Manual.Pages.Select(Manual.Read));
        var routes = (await server.GetAsync<JsonElement>("openapi.json"))
            .GetProperty("paths")
            .EnumerateObject()
            .Select(path => Regex.Replace(path.Name, "^/api/v1(/datasets/{name}(?=/))?", ""));
        var commands = CommandLine
            .Commands(new Terminal(TextWriter.Null, TextWriter.Null))
            .Subcommands.Select(command => $"`{command.Name}");

        Assert.All(
            [.. routes, .. EventTypes.All, .. commands, .. OptionCatalogue.All.Select(option => $"`--{option.Name}")],
            name => Assert.Contains(name, manual)
        );
    }

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();
}
