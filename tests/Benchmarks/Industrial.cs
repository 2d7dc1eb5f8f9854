using System.Diagnostics;
using System.Globalization;
using Planwright.Host.Examples;
using Planwright.Solver.Model;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>A stochastic plan the size of the industrial case of Calfa et al.: about 2.4 million variables and 20 scenarios.</summary>
internal static class Industrial
{
    private const string Flags = "--scenarios 20 --time-limit 7200";

    public static Task RunAsync(string[] arguments)
    {
        var sites = arguments is [var given, ..] ? int.Parse(given, CultureInfo.InvariantCulture) : 292;
        var tables = Tables.Of(new ChemicalSite(seed: 0, sites).Generate().Files);
        var (_, certain) = Measure.Time(() => tables.Plan("--method deterministic"));
        var (planned, seconds) = Measure.Time(() => tables.Plan(Flags));
        var peak = Process.GetCurrentProcess().PeakWorkingSet64;
        var program = Formulation.Build(PlanningProblem.Of(planned.Dataset, planned.Outlook, Planning.Options(Flags))).Program;
        Console.WriteLine(
            $"{program.VariableCount:N0} variables and {program.RowCount:N0} constraints: "
            + $"{planned.Plan.Status}, objective {planned.Plan.Objective:N0}.");
        Console.WriteLine(
            $"{seconds:0} s from files to a checked plan, {seconds / certain:0} times the deterministic plan's. "
            + $"Peak memory {peak / 1e9:0.0} GB.");
        return Task.CompletedTask;
    }
}
