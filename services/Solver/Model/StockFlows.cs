using Planwright.Contracts.Supply;
using Planwright.Optimisation;

namespace Planwright.Solver.Model;

/// <summary>What the model's starts and sales put into each stock point, and take out of it.</summary>
internal sealed class StockFlows(PlanModel model)
{
    private readonly FlowGraph graph = model.Problem.Graph;
    private readonly ILookup<int, Quantity> sales = model.Sales.ToLookup(sale => sale.Point, sale => sale.Sold);

    /// <summary>Every decision that moves the point's stock.</summary>
    public IEnumerable<Quantity> Touching(int point) =>
        graph
            .Sources[point]
            .Concat(graph.ByProductOf[point].Select(source => source.Operation))
            .Concat(graph.Uses[point].Select(use => use.Operation))
            .Select(operation => model.Starts[operation])
            .Concat(sales[point]);

    /// <summary>The own output of these operations, from what they started a lead time before.</summary>
    public Linear Made(IEnumerable<int> sources, DecisionPoint moment) =>
        sources.Total(source => model.Network.Operations[source].Yield * Arriving(source, moment));

    public Linear ByProducts(int point, DecisionPoint moment) =>
        graph
            .ByProductOf[point]
            .Where(source =>
                source.Line.IsValidIn(
                    model.Tree.Start + moment.Period - model.Network.Operations[source.Operation].LeadPeriods
                )
            )
            .Total(source => source.Line.Quantity * Arriving(source.Operation, moment));

    public Linear Used(IEnumerable<WhereUsed> uses, DecisionPoint moment) =>
        uses.Where(use => use.Line.IsValidIn(model.Tree.Start + moment.Period))
            .Total(use => use.Quantity * model.Starts[use.Operation][moment]);

    public Linear Sold(int point, DecisionPoint moment) => sales[point].Total(sold => sold[moment]);

    private Linear Arriving(int operation, DecisionPoint moment) =>
        model.Tree.Ancestor(moment.Node, model.Network.Operations[operation].LeadPeriods) is { } started
            ? model.Starts[operation][started]
            : 0;
}
