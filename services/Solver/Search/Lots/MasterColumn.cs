using System.Runtime.InteropServices;

namespace Planwright.Solver.Search.Lots;

/// <summary>
/// Something that a <see cref="LotMasterProblem"/> can take a share of. Its rows are the limits, and then one for each
/// product.
/// </summary>
internal abstract class MasterColumn(double cost)
{
    public double Cost => cost;

    /// <summary>The greatest share that these choices allow.</summary>
    public abstract double Most(SetupChoice[] choices);

    public abstract void AddTo(Span<double> rows);

    public abstract double Dot(ReadOnlySpan<double> rows);
}

/// <summary>Hours of a limit that are left unused (+1) or are bought as overtime (−1).</summary>
internal sealed class CapacitySlack(int index, int limit, double sign, double most, double cost) : MasterColumn(cost)
{
    public int Index => index;

    public override double Most(SetupChoice[] choices) => most;

    public override void AddTo(Span<double> rows) => rows[limit] += sign;

    public override double Dot(ReadOnlySpan<double> rows) => sign * rows[limit];
}

/// <summary>A lot that is set up, and how much it makes.</summary>
internal readonly record struct LotRun(int Lot, double Quantity);

/// <summary>One way to make one product over the whole horizon, with no regard to the limits.</summary>
internal sealed class ProductPlan(LotProblem problem, int product, LotRun[] runs, double cost) : MasterColumn(cost)
{
    public LotRun[] Runs => runs;

    public override double Most(SetupChoice[] choices)
    {
        var missing = MemoryMarshal
            .AsBytes(choices.AsSpan(problem.Products[product].Lots))
            .Count((byte)SetupChoice.SetUp);
        foreach (var run in runs)
        {
            if (choices[run.Lot] == SetupChoice.Idle)
            {
                return 0;
            }

            missing -= choices[run.Lot] == SetupChoice.SetUp ? 1 : 0;
        }

        return missing == 0 ? double.PositiveInfinity : 0;
    }

    public override void AddTo(Span<double> rows)
    {
        rows[problem.Capacity.Length + product]++;
        foreach (var run in runs)
        {
            foreach (var load in problem.Lots[run.Lot].Loads)
            {
                rows[load.Limit] += load.PerSetup + load.PerUnit * run.Quantity;
            }
        }
    }

    public override double Dot(ReadOnlySpan<double> rows)
    {
        var total = rows[problem.Capacity.Length + product];
        foreach (var run in runs)
        {
            foreach (var load in problem.Lots[run.Lot].Loads)
            {
                total += rows[load.Limit] * (load.PerSetup + load.PerUnit * run.Quantity);
            }
        }

        return total;
    }
}
