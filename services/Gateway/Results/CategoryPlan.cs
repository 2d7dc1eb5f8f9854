using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>A figure of a category by period, in its items' own units and in money.</summary>
internal sealed record Amounts(double[] Quantity, double[] Value)
{
    public void Add(double[] quantities, double unitValue, double share = 1)
    {
        foreach (var (step, quantity) in quantities.Index())
        {
            Quantity[step] += share * quantity;
            Value[step] += share * quantity * unitValue;
        }
    }
}

/// <summary>A plan, summed over the items of one category.</summary>
/// <param name="Name">Null for the items that have none.</param>
/// <param name="Unit">Null if its items count in different units, so that only money can be added.</param>
/// <param name="Demand">At its prices, as are the sales.</param>
/// <param name="Production">
/// What is made or bought, after yield, in the period of its start. It is at the cheapest cost, as is the stock.
/// </param>
internal sealed record CategoryPlan(
    string? Name,
    string? Unit,
    Amounts Demand,
    Amounts Sales,
    Amounts Production,
    Amounts Closing
)
{
    /// <summary>Those that sell the most first.</summary>
    public static List<CategoryPlan> AllOf(RunResult result, PlanEvaluation evaluation)
    {
        var network = result.Network;
        var costs = CheapestCosts.Of(network, result.Tree.Start);
        var categories = network
            .Items.GroupBy(item => item.Category)
            .ToLookup(
                items => items.Key,
                items => new CategoryPlan(items.Key, Units.CommonTo(items), None(), None(), None(), None())
            );
        foreach (var (market, service) in network.Markets.Zip(evaluation.Service))
        {
            Of(market.Item).Demand.Add(service.Demand, network.Items[market.Item].Price);
            Of(market.Item).Sales.Add(service.Sales, network.Items[market.Item].Price);
        }

        // A shipment only moves what is counted where it was made.
        foreach (
            var (operation, starts) in network
                .Operations.Zip(evaluation.Production)
                .Where(each => network.OriginOf(each.First) is null)
        )
        {
            Of(network.Points[operation.Output].Item)
                .Production.Add(starts.Expected, costs[operation.Output], operation.Yield);
        }

        foreach (var (index, point) in network.Points.Index())
        {
            Of(point.Item).Closing.Add(evaluation.Stock[index].Closing.Expected, costs[index]);
        }

        return [.. categories.SelectMany(one => one).OrderByDescending(each => each.Demand.Value.Sum().AsRank())];

        Amounts None() => new(new double[result.Tree.Periods], new double[result.Tree.Periods]);

        CategoryPlan Of(int item) => categories[network.Items[item].Category].First();
    }

    public static ResultTable Table(RunResult result, IEnumerable<CategoryPlan> categories)
    {
        var table = ResultTable
            .Of("category_plan", result.ByPeriod(categories.Index()))
            .Label("period", row => row.Period)
            .Label("category", row => row.Subject.Name);
        Add("demand", category => category.Demand);
        Add("sales", category => category.Sales);
        Add("production", category => category.Production);
        Add("closing", category => category.Closing);
        return table.Label("unit", row => row.Subject.Unit).Label("currency", _ => result.Currency).Build();

        void Add(string name, Func<CategoryPlan, Amounts> figure) =>
            table
                .Number(name, row => row.Subject.Unit is null ? null : row.Of(figure(row.Subject).Quantity))
                .Money($"{name}_value", row => row.Of(figure(row.Subject).Value));
    }
}
