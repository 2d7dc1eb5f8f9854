using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Explaining;

/// <summary>Says what will run short, what capacity is worth, why stock is built early, and what has changed, each with the money at stake.</summary>
internal sealed class Explainer
{
    private const double Negligible = 1e-6;

    /// <summary>Capacity is valued for a rise of this share.</summary>
    private const double MoreCapacity = 0.1;

    private readonly Dataset dataset;
    private readonly Network network;
    private readonly ScenarioTree tree;
    private readonly Plan plan;
    private readonly PlanEvaluation evaluation;
    private readonly FlowGraph graph;
    private readonly Schedule schedule;
    private readonly Bottlenecks limits;
    private readonly double[] unitCosts;
    private readonly int[] firstArrivals;

    public Explainer(Dataset given, ScenarioTree tree, Plan plan, PlanEvaluation evaluation, RunOptions options)
    {
        (dataset, this.tree, this.plan, this.evaluation) = (options.AppliedTo(given), tree, plan, evaluation);
        (network, graph, schedule) = (dataset.Network, new FlowGraph(dataset.Network), new Schedule(dataset, tree.Periods));
        limits = new Bottlenecks(network, schedule, new FrozenPeriods(dataset, options, schedule, tree.Periods), tree, plan, evaluation);
        (unitCosts, firstArrivals) = (Reach.UnitCosts(network, graph), Reach.FirstArrivals(network, graph, schedule.Receipts));
    }

    public List<Explanation> Explain() =>
    [
        .. network.Markets.Select(Shortage).Concat(network.Resources.Select(Capacity)).Concat(network.Points.Select(EarlyStock)).Concat(Changes())
            .OfType<Explanation>().OrderByDescending(explanation => explanation.Money),
    ];

    private List<int> Periods(Func<int, bool> which) => [.. Enumerable.Range(0, tree.Periods).Where(which)];

    private Explanation? Shortage(Market market, int index)
    {
        var service = evaluation.Service[index];
        var (periods, lost) = (Periods(period => service.Lost[period] > Negligible), service.Lost.Sum());
        if (periods.Count == 0)
        {
            return null;
        }

        var (value, cost, reach) = (network.ValueOfSale(market.Item), market.Points.Min(point => unitCosts[point]), market.Points.Min(point => firstArrivals[point]));
        List<string> causes = periods[0] < reach ? [$"given the lead times, nothing new can arrive {(reach < tree.Periods ? $"before {tree.Start + reach}" : "within the horizon")}"] : [];
        if (periods[^1] >= reach)
        {
            causes.AddRange(value <= cost ? [$"a sale is worth {value.Readable()}, and a unit costs {cost.Readable()} to make"] : LaterCauses(market, index, periods[^1]));
        }

        return new(ExplanationKind.Shortage, network.Items[market.Item].Name, lost * value,
            $"{network.NameOf(market)} is expected to run {lost.Readable()} short ({(lost / service.Demand.Sum()).Percent()} of its demand) in {limits.Spans(periods)}: "
            + $"{causes.Listed(most: 3)}.");
    }

    private List<string> LaterCauses(Market market, int index, int lastShort)
    {
        var behind = Reach.OperationsBehind(network, graph, market.Points).Order().ToList();
        var bound = limits.On(behind, Periods(period => period <= lastShort));
        var boughtIn = behind.SelectMany(operation => network.Operations[operation].Inputs, (_, input) => input.Point).Distinct()
            .Where(point => !graph.Sources[point].Any() && evaluation.Stock[point].Closing.Low[lastShort] <= Negligible)
            .Select(point => $"{network.NameOf(network.Points[point])} runs out, and has no operation");
        var coversTheLowest = evaluation.Service[index].Sales[lastShort] >= tree.Summarise(node => tree.Nodes[node].Demand[index]).Low[lastShort] - Negligible;
        List<string> found = [.. bound, .. boughtIn];
        return found.Count > 0 ? found
            : tree.Scenarios.Count > 1 && (coversTheLowest || tree.Shortfalls.Count > 0) ? ["only some scenarios are short, and stock for them would cost more in the others than it would earn"]
            : behind.Any(operation => network.Operations[operation].HasSetup) ? ["one more setup, or holding the stock until then, would cost more than the sales earn"]
            : ["supplying it in time, with the holding, overtime or targets that this involves, would cost more than the sales earn"];
    }

    private Explanation? Capacity(Resource resource, int index)
    {
        if (plan.ShadowPrices?[index] is not { } prices || Periods(period => prices[period] > Negligible) is not [_, ..] periods)
        {
            return null;
        }

        var (worth, best) = (periods.Sum(period => prices[period] * MoreCapacity * schedule.Capacity[index][period]), periods.MaxBy(period => prices[period]));
        return new(ExplanationKind.Capacity, resource.Name, worth,
            $"{MoreCapacity.Percent()} more of resource {resource.Name.Quoted()} in {limits.Spans(periods)} would gain up to {worth.Readable()}. "
            + $"One more unit is worth most in {tree.Start + best}: {prices[best].Readable()}.");
    }

    /// <summary>Stock that even the highest scenario leaves, beyond its target and what was there anyway.</summary>
    private Explanation? EarlyStock(StockPoint point, int index)
    {
        var (stock, sources) = (evaluation.Stock[index], graph.Sources[index].ToList());
        var (made, early) = (0.0, new double[tree.Periods]);
        for (var period = 0; period < tree.Periods; period++)
        {
            made += sources.Sum(source => evaluation.Production[source].Expected.ElementAtOrDefault(period - network.Operations[source].LeadPeriods));
            early[period] = Math.Min(made, stock.Closing.Low[period] - (stock.Target?[period] ?? 0));
        }

        if (Periods(period => early[period] > Negligible) is not [var first, ..] periods)
        {
            return null;
        }

        var later = Periods(period => period >= first - sources.Max(source => network.Operations[source].LeadPeriods) && period <= periods[^1] + 1);
        var behind = Reach.OperationsBehind(network, graph, [index]).Order().ToList();
        var cause = limits.On(behind, later) is [_, ..] bound ? bound.Listed(most: 2)
            : sources.Any(source => network.Operations[source].HasSetup) ? "larger lots save setups"
            : sources.Any(source => network.Operations[source].MinQuantity > 0) ? "min_quantity makes more than is needed"
            : limits.Dear(behind, later) is [_, ..] dear ? dear.Listed(most: 2)
            : "it costs less to hold here than its inputs do, or is still of value at the horizon";
        var (holding, peak) = (point.HoldingCost * periods.Sum(period => early[period]), periods.MaxBy(period => early[period]));
        return new(ExplanationKind.EarlyStock, network.Items[point.Item].Name, holding,
            $"{network.NameOf(point)} is built early, up to {early[peak].Readable()} in {tree.Start + peak}, at a holding cost of {holding.Readable()}: {cause}.");
    }

    private IEnumerable<Explanation> Changes()
    {
        var before = (dataset.Previous?.Starts ?? []).Where(start => start.Period >= tree.Start && start.Period < tree.Start + tree.Periods).ToList();
        var (shared, was) = (before.Select(start => start.Period - tree.Start).Distinct().ToList(), before.ToDictionary(start => (start.Operation, start.Period - tree.Start), start => start.Quantity));
        foreach (var (operation, starts) in network.Operations.Zip(shared.Count > 0 ? plan.FirmStarts(tree) : []))
        {
            var changes = shared.Select(period => (Period: period, From: was.GetValueOrDefault((operation.Name, period)), To: starts[period])).ToList();
            var (moved, largest) = (changes.Sum(change => Math.Abs(change.To - change.From)), changes.MaxBy(change => Math.Abs(change.To - change.From)));
            if (moved > Negligible * (1 + changes.Sum(change => change.From)))
            {
                var unitCost = operation.UnitCost + operation.Inputs.Sum(input => input.Quantity * unitCosts[input.Point]);
                yield return new(ExplanationKind.Change, operation.Name, moved * (unitCost > 0 ? unitCost : network.Points[operation.Output].HoldingCost),
                    $"Operation {operation.Name.Quoted()} starts {changes.Sum(change => change.To).Readable()} where the previous plan had {changes.Sum(change => change.From).Readable()}. "
                    + $"The largest change is in {tree.Start + largest.Period}, from {largest.From.Readable()} to {largest.To.Readable()}.");
            }
        }
    }
}
