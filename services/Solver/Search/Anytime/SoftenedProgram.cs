using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>
/// A model's program in which the rows that call for something to be made may fall short, at a cost far above any
/// other. The shortfalls are variables after the model's own.
/// </summary>
internal static class SoftenedProgram
{
    /// <summary>As a multiple of the largest gain or cost of any variable.</summary>
    private const double Penalty = 100;

    public static LinearProgram Of(PlanModel model)
    {
        var source = model.Program;
        var program = new LinearProgram();
        for (var variable = 0; variable < source.VariableCount; variable++)
        {
            program.CopyVariable(source, variable);
        }

        program.Integers.AddRange(source.Integers);
        program.Ratios.UnionWith(source.Ratios);
        program.AddToObjective(source.ObjectiveConstant);
        var cost = Penalty * Math.Max(1, source.Objective.Max(Math.Abs));
        var serving = model
            .Limits.Where(each => each.Limit.Kind == LimitKind.ServeAll)
            .Select(each => each.Row)
            .ToHashSet();
        for (var row = 0; row < source.RowCount; row++)
        {
            var callsForMore = source.RowLower[row] > 0 && double.IsPositiveInfinity(source.RowUpper[row]);
            if (callsForMore || serving.Contains(row))
            {
                var shortfall = program.AddVariable();
                program.AddToObjective(-cost * shortfall);
                program.EntryVariables.Add(shortfall.Index);
                program.EntryCoefficients.Add(callsForMore ? 1 : -1);
            }

            program.CopyRow(source, row, variable => variable);
        }

        return program;
    }
}
