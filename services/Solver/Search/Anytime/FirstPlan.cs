using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Anytime;

/// <summary>Plans in whole lots, for a search to start from and to fall back on. Each is given by variable.</summary>
internal sealed class FirstPlan(PlanModel model, SolveLimits limits)
{
    /// <summary>A repair is given up after this many sweeps that leave the shortfall as it was.</summary>
    private const int Patience = 2;

    /// <summary>From the lots of an earlier plan. Each is made only when it is asked for.</summary>
    public IEnumerable<double[]> Continued(Solution relaxed, Func<SolveLimits> within) =>
        Guides()
            .Select(guide => new FirstPlan(model, within()).Rounded(model.Program, relaxed, guide))
            .OfType<double[]>();

    public double[]? Rounded(LinearProgram program, Solution relaxed, LotGuide? guide = null)
    {
        using var lots = new LotForLot(model, program, limits);
        if (lots.Round(relaxed, guide ?? ((_, _) => null)) is not { Values: var values })
        {
            return null;
        }

        program.Integers.ForEach(variable => values[variable] = Math.Round(values[variable]));
        return values;
    }

    /// <summary>
    /// Where rounding cannot serve all that must be served, it is allowed to fall short at a high cost, and
    /// neighbourhoods are searched until it no longer does.
    /// </summary>
    /// <param name="start">Gives a solution of the program that may fall short.</param>
    public double[]? Repaired(Func<ColumnIndex, double[]?> start)
    {
        var own = model.Program.VariableCount;
        var softened = new ColumnIndex(SoftenedProgram.Of(model));
        if (softened.Program.VariableCount == own || start(softened) is not { } values)
        {
            return null;
        }

        var best = new BestSolution(softened, values);
        var search = new FixAndOptimise(model, limits with { Gap = 0 });
        var idle = 0;
        while (idle < Patience && !IsRepaired() && !limits.HasEnded)
        {
            var before = Shortfall();
            search.Sweep(best, IsRepaired);
            idle = Shortfall() < 0.99 * before ? 0 : idle + 1;
        }

        return IsRepaired() ? values[..own] : null;

        double Shortfall() => values.Skip(own).Sum();

        bool IsRepaired() => Shortfall() < Solution.Dust;
    }

    private IEnumerable<LotGuide> Guides()
    {
        if (model.Problem.KnownStarts is { } known)
        {
            // What is bought can follow what is made, which may now be more.
            var isPurchase = Sketch.IsPurchase(model.Network);
            yield return (operation, moment) => known[operation][moment.Node];
            yield return (operation, moment) => isPurchase(operation) ? null : known[operation][moment.Node];
        }
        else if (model.Problem.PreviousStarts is { } previous)
        {
            yield return (operation, moment) =>
                model.Problem.MayStart(operation, moment.Period) ? previous[operation][moment.Period] : 0;
        }
    }
}
