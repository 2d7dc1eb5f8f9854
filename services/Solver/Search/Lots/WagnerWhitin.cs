namespace Planwright.Solver.Search.Lots;

/// <summary>
/// The cheapest plan for one product when the limits have prices and no longer bind (Wagner and Whitin, 1958). Each lot
/// then serves an unbroken stretch of periods, less the sales that are not worth its unit cost.
/// </summary>
internal sealed class WagnerWhitin
{
    private const int NoLot = -1;

    private readonly LotProblem problem;
    private readonly int product,
        first;
    private readonly Lot[] lots;
    private readonly double[] need,
        lossCost;

    /// <summary>By lot, at the last prices.</summary>
    private readonly double[] unitCost,
        setupCost,
        made;

    /// <summary>
    /// By lot: whether it is set up even if it makes nothing, by choice or because its setup has a negative price.
    /// </summary>
    private readonly bool[] isCommitted;

    /// <summary>By period: the least that a lot of its own would cost.</summary>
    private readonly double[] alone;

    /// <summary>By number of periods: the least cost of that many, and the lot that serves the last of them.</summary>
    private readonly (double Cost, int Lot)[] best;

    private readonly List<LotRun> runs = [];

    public WagnerWhitin(LotProblem problem, int product)
    {
        this.problem = problem;
        this.product = product;
        (var range, need, lossCost) = problem.Products[product];
        first = range.Start.Value;
        lots = problem.Lots[range];
        unitCost = new double[lots.Length];
        setupCost = new double[lots.Length];
        made = new double[lots.Length];
        isCommitted = new bool[lots.Length];
        alone = new double[need.Length];
        best = new (double, int)[need.Length + 1];
    }

    /// <param name="duals">By limit: its price, negated.</param>
    /// <returns>The least cost, with what is paid for the limits. Infinite if the choices leave no plan.</returns>
    public double Solve(ReadOnlySpan<double> duals, SetupChoice[] choices)
    {
        var committed = PriceLots(duals, choices.AsSpan(first, lots.Length));
        best.AsSpan().Fill((double.PositiveInfinity, NoLot));
        best[0].Cost = 0;
        for (var (period, lot) = (0, 0); period < need.Length; period++)
        {
            var unserved = best[period].Cost + need[period] * lossCost[period];
            if (unserved <= best[period + 1].Cost)
            {
                best[period + 1] = (unserved, NoLot);
            }

            for (; lot < lots.Length && lots[lot].Arrival == period; lot++)
            {
                Stretch(lot, period);
            }
        }

        return committed + best[^1].Cost;
    }

    /// <summary>The plan that the last solve found.</summary>
    public ProductPlan Plan()
    {
        var cost = 0.0;
        Array.Clear(made);
        var end = need.Length;
        while (end > 0)
        {
            var lot = best[end].Lot;
            for (var from = lot == NoLot ? end - 1 : lots[lot].Arrival; end > from; end--)
            {
                if (lot != NoLot && unitCost[lot] <= lossCost[end - 1])
                {
                    made[lot] += need[end - 1];
                }
                else
                {
                    cost += need[end - 1] * lossCost[end - 1];
                }
            }
        }

        runs.Clear();
        for (var lot = 0; lot < lots.Length; lot++)
        {
            if (made[lot] > 0 || isCommitted[lot])
            {
                runs.Add(new LotRun(first + lot, made[lot]));
                cost += lots[lot].SetupCost + lots[lot].UnitCost * made[lot];
            }
        }

        return new ProductPlan(problem, product, [.. runs], cost);
    }

    /// <returns>The cost of the setups that are committed.</returns>
    private double PriceLots(ReadOnlySpan<double> duals, ReadOnlySpan<SetupChoice> choices)
    {
        var committed = 0.0;
        alone.AsSpan().Fill(double.PositiveInfinity);
        for (var index = 0; index < lots.Length; index++)
        {
            if (choices[index] == SetupChoice.Idle)
            {
                setupCost[index] = double.PositiveInfinity;
                isCommitted[index] = false;
                continue;
            }

            var lot = lots[index];
            var unit = lot.UnitCost;
            var setup = lot.SetupCost;
            foreach (var load in lot.Loads)
            {
                unit -= duals[load.Limit] * load.PerUnit;
                setup -= duals[load.Limit] * load.PerSetup;
            }

            isCommitted[index] = choices[index] == SetupChoice.SetUp || setup < 0;
            if (isCommitted[index])
            {
                committed = committed + setup;
                setup = 0;
            }

            unitCost[index] = unit;
            setupCost[index] = setup;
            if (lot.Arrival < need.Length)
            {
                alone[lot.Arrival] = double.MinNative(alone[lot.Arrival], setup + unit * need[lot.Arrival]);
            }
        }

        return committed;
    }

    private void Stretch(int lot, int arrival)
    {
        var cost = best[arrival].Cost + setupCost[lot];
        var unit = unitCost[lot];
        for (var period = arrival; period < need.Length && cost < double.PositiveInfinity; period++)
        {
            // Once a new lot pays for its setup within one period, it beats this one in all later periods too.
            var serving = need[period] * double.MinNative(unit, lossCost[period]);
            if (serving > alone[period])
            {
                return;
            }

            cost += serving;
            if (cost < best[period + 1].Cost)
            {
                best[period + 1] = (cost, lot);
            }
        }
    }
}
