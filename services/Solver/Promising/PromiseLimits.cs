using Planwright.Contracts;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Optimisation;
using Planwright.Solver.Diagnosis;
using Planwright.Solver.Model;

namespace Planwright.Solver.Promising;

/// <summary>Names what holds a delivery back: the limits whose duals say that easing them would give more.</summary>
/// <param name="model">One in which each limit acts through its own rows alone.</param>
internal sealed class PromiseLimits(PromiseModel model, Enquiry enquiry, SolveLimits limits)
{
    private const int MostNamed = 4;

    private readonly PlanningProblem problem = model.Model.Problem;
    private readonly Network network = model.Model.Network;

    /// <param name="period">One by which not all can be delivered, from 0.</param>
    public string By(int period)
    {
        model.Program.ReplaceObjective(model.DeliveredBy(period));
        var relaxed = model.Solve([], limits);
        if (relaxed.Status != SolveStatus.Optimal || !Tolerances.Exceeds(enquiry.Quantity, relaxed.Objective))
        {
            return Lots();
        }

        var binding = model.Model.Limits.Where(each => Binds(each.Row)).Select(each => each.Limit).Distinct();
        var named = LimitWording
            .Describe(problem, binding)
            .Concat(Shortfalls(period, point => Binds(model.Model.OpeningRows[point])))
            .ToList();
        var orders = model.OrderRows.Where(each => Binds(each.Row)).Select(each => (each.Queue, each.Period));
        var causes =
            named.Count > 0
                ? named
                :
                [
                    .. Shortfalls(period, enquiry.Market.Points.Contains)
                        .DefaultIfEmpty("the supply that can be had in time"),
                ];
        return string.Join("; ", causes.Take(MostNamed).Concat(Orders([.. orders])));

        bool Binds(int row) => Math.Abs(relaxed.RowDuals[row]) > 100 * Solution.Dust;
    }

    /// <summary>The stock points that are short, and of which no more can be had until it is too late.</summary>
    private IEnumerable<string> Shortfalls(int period, Func<int, bool> isShort)
    {
        var behind = EarliestArrivals.OperationsBehind(network, problem.Graph, enquiry.Market.Points);
        var points = enquiry.Market.Points.Union(
            behind.SelectMany(operation => network.Operations[operation].Inputs, (_, input) => input.Point)
        );
        foreach (var point in points.Where(isShort))
        {
            var name = network.NameOf(network.Points[point]);
            var fastest = problem
                .Graph.Sources[point]
                .Select(source => network.Operations[source])
                .MinBy(source => source.LeadPeriods);
            if (fastest is null)
            {
                yield return $"the stock and receipts of {name}, which has no operation";
            }
            else if (
                fastest.LeadPeriods > 0
                && (fastest.LeadPeriods > period || !enquiry.Market.Points.Contains(point) || fastest.Inputs.Count > 0)
            )
            {
                yield return $"the stock and receipts of {name}, "
                    + $"since operation {fastest.Name.Quoted()} has a lead time of "
                    + fastest.LeadPeriods.Counted("period");
            }
        }
    }

    private IEnumerable<string> Orders(HashSet<(OrderQueue Queue, int Period)> binding)
    {
        var last = binding
            .GroupBy(each => each.Queue)
            .ToDictionary(queue => queue.Key, queue => problem.Tree.Start + queue.Max(each => each.Period));
        var orders = problem
            .Orders.Where(order => last.TryGetValue(order.Queue, out var period) && order.Period <= period)
            .Select(order => order.Order?.Quoted() ?? $"one for {network.NameOf(network.Markets[order.Market])}")
            .Distinct()
            .ToList();
        return orders.Count == 0 ? [] : [$"the orders that may not become later: {orders.Listed(most: 3)}"];
    }

    /// <summary>Fractional lots would do, so it is the whole ones that do not fit.</summary>
    private string Lots()
    {
        var lumpy = EarliestArrivals
            .OperationsBehind(network, problem.Graph, enquiry.Market.Points)
            .Select(operation => network.Operations[operation])
            .Where(operation => operation.HasSetup || operation.HasLotRule || problem.Options.WholeUnits)
            .ToList();
        var resources = lumpy
            .SelectMany(operation => operation.Loads, (_, load) => network.Resources[load.Resource].Name.Quoted())
            .Distinct()
            .Listed(most: 3);
        return (
                lumpy.Count == 0
                    ? "the lots and setups of other items"
                    : $"the lots and setups of {lumpy.Select(operation => operation.Name.Quoted()).Listed(most: 3)}"
            )
            + $", which do not fit {(resources is "" ? "the materials and limits" : $"the materials and the capacity of {resources}")} in time";
    }
}
