using Planwright.Host.Examples;
using Planwright.Solver.Model;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>
/// A stochastic plan the size of the industrial case of Calfa et al.: about 2.4 million variables and 20 scenarios.
/// </summary>
internal static class Industrial
{
    public const string Flags = "--scenarios 20 --time-limit 7200";

    public static Tables Sites(int count) => Tables.Of(new ChemicalSite(seed: 0, count).Generate().Files);

    public static Task RunAsync(string[] arguments)
    {
        var tables = Sites(Measure.Size(arguments, 292));
        var (_, certain) = Measure.Time(() => tables.Plan("--method deterministic"));
        var (planned, cost) = Measure.Time(() => tables.Plan(Flags));
        var program = Formulation
            .Build(PlanningProblem.Of(planned.Dataset, planned.Uncertainty, Planning.Options(Flags)))
            .Program;
        Console.WriteLine(
            $"{program.VariableCount:N0} variables and {program.RowCount:N0} constraints: {planned.Plan.Status}."
        );
        Report.Side("Deterministic, from files to a checked plan", certain);
        Report.Side("Stochastic, likewise (target: 8 GB)", cost);
        Report.Ratio("Stochastic over deterministic", cost, certain);
        Report.Agreement(
            "The solver's objective and the check's",
            planned.Plan.Objective,
            planned.Evaluation.Accounts.Objective()
        );
        return Task.CompletedTask;
    }
}
