using Planwright.Contracts;
using Planwright.Contracts.Options;

namespace Planwright.Optimisation;

/// <summary>
/// Solves a program in <see cref="ScalingFactors"/> that suit an engine, and answers in the program's own.
/// </summary>
internal sealed class RescalingEngine(IEngine engine) : IEngine
{
    public Engine NameFor(LinearProgram program) => engine.NameFor(program);

    public Solution Solve(LinearProgram program, SolveLimits limits)
    {
        var units = ScalingFactors.For(program);
        if (units == ScalingFactors.AsGiven)
        {
            return engine.Solve(program, limits);
        }

        var ofVariables = Grid.Row(program.VariableCount, variable =>
            program.IsQuantity(variable) ? units.Quantity : 1
        );
        var ofRows = Grid.Row(program.RowCount, row => RowUnit(program, row, ofVariables));
        var solution = engine.Solve(
            Restated(program, ofVariables, ofRows, units.Money),
            limits with
            {
                Progress = (best, bound) => limits.Progress?.Invoke(best * units.Money, bound * units.Money),
            }
        );
        return solution with
        {
            Objective = solution.Objective * units.Money,
            Bound = solution.Bound * units.Money,
            Values = [.. solution.Values.Zip(ofVariables, (value, unit) => value * unit)],
            RowDuals = [.. solution.RowDuals.Zip(ofRows, (dual, unit) => dual * units.Money / unit)],
            ReducedCosts = [.. solution.ReducedCosts.Zip(ofVariables, (cost, unit) => cost * units.Money / unit)],
        };
    }

    public void Dispose() => engine.Dispose();

    private static double RowUnit(LinearProgram program, int row, double[] ofVariables)
    {
        var variables = program.EntriesOf(row).Select(entry => program.EntryVariables[entry]).ToList();
        return variables.Count == 0 || variables.Exists(program.Ratios.Contains)
            ? 1
            : variables.Max(variable => ofVariables[variable]);
    }

    private static LinearProgram Restated(LinearProgram program, double[] ofVariables, double[] ofRows, double money)
    {
        var restated = new LinearProgram();
        restated.AddToObjective(program.ObjectiveConstant / money);
        foreach (var (variable, unit) in ofVariables.Index())
        {
            var added = restated.AddVariable(program.Lower[variable] / unit, program.Upper[variable] / unit);
            restated.AddToObjective(program.Objective[variable] * unit / money * added);
        }

        restated.Integers.AddRange(program.Integers);
        restated.Start = program.Start?.Zip(ofVariables, (value, unit) => value / unit).ToArray();
        foreach (var (row, unit) in ofRows.Index())
        {
            var sum = program
                .EntriesOf(row)
                .Total(entry =>
                {
                    var variable = program.EntryVariables[entry];
                    return program.EntryCoefficients[entry] * ofVariables[variable] / unit * new Variable(variable);
                });
            restated.Require(new Constraint(sum, program.RowLower[row] / unit, program.RowUpper[row] / unit));
        }

        return restated;
    }
}
