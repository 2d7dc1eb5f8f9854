namespace Planwright.Solver.Search.Lots;

/// <summary>
/// Products that have nothing in common but some limits, such as a machine's hours in a period. Holding is folded into
/// the other costs: a unit pays for it from its arrival to the end of the horizon, and a sale earns back what is left
/// of that.
/// </summary>
/// <param name="Lots">By product, and then in order of arrival.</param>
/// <param name="Capacity">By limit.</param>
/// <param name="Ceiling">A plan's objective is this less its cost.</param>
internal sealed record LotProblem(
    LotProduct[] Products,
    Lot[] Lots,
    double[] Capacity,
    Overtime[] Overtime,
    double Ceiling
)
{
    public int Periods => Products[0].Need.Length;

    /// <summary>Of a <see cref="LotMasterProblem"/>: one for each limit, and then one for each product.</summary>
    public int Rows => Capacity.Length + Products.Length;

    /// <summary>
    /// Well above any plan that makes only what it sells. A bound that reaches it shows that there is no plan.
    /// </summary>
    public double HopelessCost { get; } =
        1
        + 2
            * (
                Lots.Sum(lot => lot.SetupCost)
                + Overtime.Sum(overtime => overtime.Most * overtime.Cost)
                + Products.Sum(product =>
                    product.Need.Sum()
                    * Lots[product.Lots]
                        .Select(lot => lot.UnitCost)
                        .Concat(product.LossCost.Where(double.IsFinite))
                        .DefaultIfEmpty()
                        .Max()
                )
            );

    /// <summary>By lot. One that needs no setup counts as set up.</summary>
    public SetupChoice[] NothingChosen() =>
        Array.ConvertAll(Lots, lot => lot.SetUp is null ? SetupChoice.SetUp : SetupChoice.Open);

    /// <summary>The most that a lot could make if it had its limits to itself.</summary>
    public double Largest(int lot) =>
        Lots[lot]
            .Loads.Where(load => load.PerUnit > 0)
            .Select(load =>
                (Capacity[load.Limit] + Overtime.Sum(more => more.Limit == load.Limit ? more.Most : 0) - load.PerSetup)
                / load.PerUnit
            )
            .Append(double.PositiveInfinity)
            .Min(most => Math.Max(0, most));

    /// <summary>
    /// Adds a limit for each of these lots, which plans keep anyway but blends do not: its largest size times its
    /// setup.
    /// </summary>
    public LotProblem Capping(IReadOnlyList<int> oversize)
    {
        Lot[] lots = [.. Lots];
        foreach (var (index, lot) in oversize.Index())
        {
            var size = Math.Max(1, Largest(lot));
            var cap = new LotLoad(Capacity.Length + index, 1 / size, -Largest(lot) / size);
            lots[lot] = lots[lot] with { Loads = [.. lots[lot].Loads, cap] };
        }

        return this with
        {
            Lots = lots,
            Capacity = [.. Capacity, .. new double[oversize.Count]],
        };
    }
}

/// <param name="Need">By period: the demand that stock on hand and receipts leave open.</param>
/// <param name="LossCost">By period, for a unit of need that is not met. Infinite where it must be.</param>
internal sealed record LotProduct(Range Lots, double[] Need, double[] LossCost);

/// <summary>A chance to make a product: one operation in one period.</summary>
/// <param name="Start">The program's variable for the quantity.</param>
/// <param name="SetUp">The program's variable for the setup, if the operation has one.</param>
internal sealed record Lot(int Start, int? SetUp, int Arrival, double UnitCost, double SetupCost, LotLoad[] Loads);

internal readonly record struct LotLoad(int Limit, double PerUnit, double PerSetup);

internal readonly record struct Overtime(int Limit, double Most, double Cost);

/// <summary>What a search has decided about a lot's setup.</summary>
internal enum SetupChoice : byte
{
    Open,
    SetUp,
    Idle,
}
