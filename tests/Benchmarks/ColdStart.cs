using System.Diagnostics;
using System.Text.Json;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// A plan of one item from a cold start, against starting and stopping an empty ASP.NET Core program.
/// </summary>
internal static class ColdStart
{
    private const int Rounds = 9;

    public static async Task RunAsync(string[] arguments)
    {
        using var scratch = new TempFolder();
        var program = arguments.FirstOrDefault() ?? Path.Combine(AppContext.BaseDirectory, "planwright");
        var dataset = Tables.Bolts.SaveIn(scratch["bolts"]);
        var empty = await BuildEmptyAsync(Directory.CreateDirectory(scratch["empty"]).FullName);

        var rounds = new List<(double Empty, double Plan)>();
        for (var round = 0; round < Rounds; round++)
        {
            rounds.Add(
                (await TimeAsync(empty, "--urls", "http://127.0.0.1:0"), await TimeAsync(program, "plan", dataset))
            );
        }

        var bare = rounds.Select(round => round.Empty).Median();
        var plan = rounds.Select(round => round.Plan).Median();
        Console.WriteLine(
            $"An empty program takes {bare:0.00} s by the clock, and a plan {plan:0.00} s: "
                + $"{plan / bare:0.0} × (target: 2)."
        );
        var summary = JsonElement.Parse(await Programs.RunAsync(program, ["plan", dataset, "--json"]));
        Report.Agreement("The profit and that worked out by hand", summary.GetProperty("profit").GetDouble(), 360);
    }

    private static async Task<string> BuildEmptyAsync(string folder)
    {
        await File.WriteAllTextAsync(
            Path.Combine(folder, "empty.csproj"),
            """
            <Project Sdk="Microsoft.NET.Sdk.Web">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
              </PropertyGroup>
            </Project>
            """
        );
        await File.WriteAllTextAsync(
            Path.Combine(folder, "Program.cs"),
            """
            var app = WebApplication.CreateBuilder(args).Build();
            await app.StartAsync();
            await app.StopAsync();
            """
        );
        await Programs.RunAsync(
            "dotnet",
            ["build", "--configuration", "Release", "--output", "built", "--disable-build-servers"],
            folder
        );
        return Path.Combine(folder, "built", "empty");
    }

    private static async Task<double> TimeAsync(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        await Programs.RunAsync(program, arguments);
        return clock.Elapsed.TotalSeconds;
    }
}
