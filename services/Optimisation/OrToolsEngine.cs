using Google.OrTools.LinearSolver;
using Planwright.Contracts;
using Planwright.Contracts.Options;
using OrSolver = Google.OrTools.LinearSolver.Solver;

namespace Planwright.Optimisation;

/// <summary>
/// GLOP for continuous programs, since it gives duals, and SCIP for mixed-integer ones. Every solve starts cold.
/// </summary>
internal sealed class OrToolsEngine(bool allowIntegers) : IEngine
{
    public Engine NameFor(LinearProgram program) => program.Integers.Count == 0 ? Engine.Glop : Engine.Scip;

    public Solution Solve(LinearProgram program, SolveLimits limits)
    {
        // GLOP would silently relax them.
        if (program.Integers.Count > 0 && !allowIntegers)
        {
            throw PlanwrightException.BadInput("--solver glop cannot plan setups or whole units. Use highs or scip.");
        }

        var continuous = NameFor(program) == Engine.Glop;
        using var solver = OrSolver.CreateSolver(continuous ? "GLOP" : "SCIP");
        if (!continuous)
        {
            // SCIP would take Ctrl-C for itself, and end as if its time were up.
            solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
        }

        Load(solver, program);
        var status = Run(solver, limits);
        if (status is OrSolver.ResultStatus.INFEASIBLE or OrSolver.ResultStatus.UNBOUNDED)
        {
            // Presolve reports either for both. With no objective, only one of them is possible.
            solver.Objective().Clear();
            return new(
                Run(solver, limits) == OrSolver.ResultStatus.OPTIMAL ? SolveStatus.Unbounded : SolveStatus.Infeasible
            );
        }

        return status switch
        {
            OrSolver.ResultStatus.OPTIMAL when continuous => Read(solver, SolveStatus.Optimal) with
            {
                Bound = solver.Objective().Value(),
                RowDuals = [.. solver.constraints().Select(row => row.DualValue())],
                ReducedCosts = [.. solver.variables().Select(variable => variable.ReducedCost())],
            },
            OrSolver.ResultStatus.FEASIBLE when continuous => Read(solver, SolveStatus.Feasible),
            OrSolver.ResultStatus.OPTIMAL => Read(solver, SolveStatus.Optimal) with
            {
                Bound = solver.Objective().BestBound(),
            },
            OrSolver.ResultStatus.FEASIBLE => Read(solver, SolveStatus.Feasible) with
            {
                Bound = solver.Objective().BestBound(),
            },
            OrSolver.ResultStatus.NOT_SOLVED => new(SolveStatus.OutOfTime),
            _ => throw new EngineException($"{NameFor(program)} ended with status {status}."),
        };
    }

    public void Dispose() { }

    private static void Load(OrSolver solver, LinearProgram program)
    {
        var variables = Grid.Row(program.VariableCount, index =>
            solver.MakeNumVar(program.Lower[index], program.Upper[index], "")
        );
        program.Integers.ForEach(index => variables[index].SetInteger(true));
        for (var row = 0; row < program.RowCount; row++)
        {
            var constraint = solver.MakeConstraint(program.RowLower[row], program.RowUpper[row]);
            for (var entry = program.RowStarts[row]; entry < program.RowStarts[row + 1]; entry++)
            {
                constraint.SetCoefficient(variables[program.EntryVariables[entry]], program.EntryCoefficients[entry]);
            }
        }

        if (program.Start is { } start)
        {
            solver.SetHint(variables, start);
        }

        var objective = solver.Objective();
        objective.SetMaximization();
        objective.SetOffset(program.ObjectiveConstant);
        foreach (var (index, variable) in variables.Index())
        {
            objective.SetCoefficient(variable, program.Objective[index]);
        }
    }

    private static OrSolver.ResultStatus Run(OrSolver solver, SolveLimits limits)
    {
        limits.Cancellation.ThrowIfCancellationRequested();

        // To OR-Tools, a limit of 0 means none.
        solver.SetTimeLimit(Math.Max(1, (long)(1000 * limits.Deadline.SecondsLeft)));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, limits.Gap);
        using var interruption = limits.Cancellation.Register(() => solver.InterruptSolve());
        var status = solver.Solve(parameters);
        limits.Cancellation.ThrowIfCancellationRequested();
        return status;
    }

    private static Solution Read(OrSolver solver, SolveStatus status) =>
        new(status)
        {
            Objective = solver.Objective().Value(),
            Values = [.. solver.variables().Select(variable => variable.SolutionValue())],
        };
}
