using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Search.Lots;

/// <summary>The balance rows of a stock point that lots only arrive at, and that sells to one market at most.</summary>
internal sealed class BalanceRows
{
    private readonly LinearProgram program;
    private readonly ProgramRows rows;

    /// <summary>Stock on hand and receipts that demand has not yet taken.</summary>
    private double unsold;

    private double lastLossCost = double.PositiveInfinity;

    private BalanceRows(LinearProgram program, ProgramRows rows, int periods)
    {
        this.program = program;
        this.rows = rows;
        Need = new double[periods];
        LossCost = new double[periods];
        HoldingFrom = new double[periods + 1];
    }

    public double[] Need { get; }

    public double[] LossCost { get; }

    /// <summary>By period: the cost of holding a unit from then to the end.</summary>
    public double[] HoldingFrom { get; }

    /// <summary>The period in which each start variable arrives.</summary>
    public Dictionary<int, int> Arrivals { get; } = [];

    /// <summary>What the point would add to the objective if all its need were met for nothing.</summary>
    public double Earnings { get; private set; }

    /// <returns>Null if anything else bears on the point's stock or sales.</returns>
    public static BalanceRows? Read(PlanModel model, ProgramRows rows, int point)
    {
        var nodes = model.Tree.Scenarios[0].Nodes;
        var sales = model.Sales.Where(sale => sale.Point == point).ToList();
        var stock = VariablesOf(model.Stock[point]);
        var sold = sales is [var only] ? VariablesOf(only.Sold) : [];
        if (stock.Length < nodes.Length || sold.Length != sales.Count * nodes.Length)
        {
            return null;
        }

        var balance = new BalanceRows(model.Program, rows, nodes.Length);
        for (var period = nodes.Length - 1; period >= 0; period--)
        {
            balance.HoldingFrom[period] = balance.HoldingFrom[period + 1] - model.Program.Objective[stock[period]];
        }

        return Enumerable.Range(0, nodes.Length).All(ReadPeriod) ? balance : null;

        bool ReadPeriod(int period) =>
            balance.ReadBalance(period, stock, sold) && (sold is [] || balance.ReadSales(period, sold[period]));

        int[] VariablesOf(Quantity quantity) =>
            [.. nodes.Select(node => quantity[node]).OfType<Variable>().Select(variable => variable.Index)];
    }

    /// <summary>Expects closing stock − opening stock + sales − arrivals = receipts.</summary>
    private bool ReadBalance(int period, int[] stock, int[] sold)
    {
        var balances = rows.Of(stock[period]);
        if (balances.Count != (period < stock.Length - 1 ? 2 : 1) || !rows.IsFree(stock[period]))
        {
            return false;
        }

        var entries = rows.Take(balances[0]);
        var receipts = program.RowUpper[balances[0]];
        unsold += receipts;
        Earnings -= receipts * HoldingFrom[period];
        return receipts >= 0
            && program.RowLower[balances[0]] == receipts
            && Has(stock[period], 1)
            && (period == 0 || Has(stock[period - 1], -1))
            && (sold is [] || Has(sold[period], 1))
            && entries.All(entry => entry.Value == -1 && Arrivals.TryAdd(entry.Key, period));

        bool Has(int variable, double coefficient) => entries.Remove(variable, out var found) && found == coefficient;
    }

    /// <summary>
    /// Stock that is there anyway goes to the earliest demand, which is best as long as no later sale is worth more.
    /// </summary>
    private bool ReadSales(int period, int sold)
    {
        var demand = program.Upper[sold];
        var worth = program.Objective[sold] + HoldingFrom[period];
        var rules = rows.Of(sold).Where(rows.IsLeft).ToList();
        if (!rules.All(ServesAll))
        {
            return false;
        }

        var lossCost = rules is [] ? worth : double.PositiveInfinity;
        var fromStock = Math.Min(unsold, demand);
        var earlier = lastLossCost;
        unsold = unsold - fromStock;
        lastLossCost = lossCost;
        Earnings += demand * worth;

        // Rounding must not leave a speck of need that calls for a setup.
        if (demand - fromStock > 1e-12 * demand)
        {
            Need[period] = demand - fromStock;
            LossCost[period] = lossCost;
        }

        return lossCost >= 0 && lossCost <= earlier;

        bool ServesAll(int row) =>
            rows.Take(row) is { Count: 1 } entries && entries[sold] == -1 && program.RowUpper[row] == -demand;
    }
}
