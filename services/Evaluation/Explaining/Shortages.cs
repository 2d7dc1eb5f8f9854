using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Evaluation.Explaining.PlanFacts;

namespace Planwright.Evaluation.Explaining;

/// <summary>What will run short, when, and why.</summary>
internal sealed class Shortages(PlanFacts facts)
{
    private readonly Network network = facts.Network;
    private readonly ScenarioTree tree = facts.Tree;
    private readonly int[] firstArrivals = EarliestArrivals.FirstArrivals(
        facts.Network,
        facts.Graph,
        facts.Schedule.Receipts
    );

    public IEnumerable<Explanation> Explain() => network.Markets.Select(Explain).OfType<Explanation>();

    private Explanation? Explain(Market market, int index)
    {
        var service = facts.Evaluation.Service[index];
        var periods = facts.Periods(period => service.Lost[period] > Negligible);
        if (periods.Count == 0)
        {
            return null;
        }

        var lost = service.Lost.Sum();
        var share = lost / service.Demand.Sum();
        return new(
            ExplanationKind.Shortage,
            network.Items[market.Item].Name,
            lost * network.ValueOfSale(market.Item),
            $"{network.NameOf(market)} is expected to run {lost.Readable()} short ({share.Percent()} of its demand) "
                + $"in {facts.Limits.Spans(periods)}: {Causes(market, index, periods).Listed(most: 3)}."
        );
    }

    private List<string> Causes(Market market, int index, List<int> periods)
    {
        var causes = new List<string>();
        var reach = market.Points.Min(point => firstArrivals[point]);
        if (periods[0] < reach)
        {
            var when = reach < tree.Periods ? $"before {tree.Start + reach}" : "within the horizon";
            causes.Add($"given the lead times, nothing new can arrive {when}");
        }

        if (periods[^1] >= reach)
        {
            causes.AddRange(LaterCauses(market, index, periods));
        }

        return causes;
    }

    /// <summary>Why the market is short in periods that a start could have reached.</summary>
    private List<string> LaterCauses(Market market, int index, List<int> periods)
    {
        var value = network.ValueOfSale(market.Item);
        var cost = market.Points.Min(point => facts.UnitCosts[point]);
        if (value <= cost)
        {
            return [$"a sale is worth {value.Readable()}, and a unit costs {cost.Readable()} to make"];
        }

        var lastShort = periods[^1];
        var behind = facts.OperationsBehind(market.Points);
        var toMarket = LeadTimesTo(market);
        var bound = facts.Limits.On(behind, facts.Periods(period => period <= lastShort), (operation, start) =>
            IsLastChance(operation, start, periods, toMarket)
        );
        var noRoom =
            bound.Count > 0 ? facts.Limits.FullStores(behind, facts.Periods(period => period < lastShort)) : [];
        var boughtIn = behind
            .SelectMany(operation => network.Operations[operation].Inputs, (_, input) => input.Point)
            .Distinct()
            .Where(point =>
                !facts.Graph.Sources[point].Any() && facts.Evaluation.Stock[point].Closing.Low[lastShort] <= Negligible
            )
            .Select(point => $"{network.NameOf(network.Points[point])} runs out, and has no operation");
        List<string> found = [.. bound, .. noRoom, .. boughtIn];
        return found.Count > 0 ? found : [WhyItDoesNotPay(index, lastShort, behind)];
    }

    /// <summary>By stock point: the fewest periods in which its stock can reach the market.</summary>
    private int[] LeadTimesTo(Market market)
    {
        var leadTimes = network.Points.Select((_, point) => market.Points.Contains(point) ? 0 : tree.Periods).ToArray();
        foreach (var source in facts.Graph.SuppliersFirst.Reverse().SelectMany(point => facts.Graph.Sources[point]))
        {
            var operation = network.Operations[source];
            foreach (var input in operation.Inputs)
            {
                leadTimes[input.Point] = Math.Min(
                    leadTimes[input.Point],
                    operation.LeadPeriods + leadTimes[operation.Output]
                );
            }
        }

        return leadTimes;
    }

    /// <summary>
    /// Whether a start is in time for a short period, and no later one that is also in time had room to make up for it.
    /// </summary>
    private bool IsLastChance(int operation, int start, List<int> shortPeriods, int[] toMarket)
    {
        var arrival =
            start + network.Operations[operation].LeadPeriods + toMarket[network.Operations[operation].Output];
        return shortPeriods.FindIndex(period => period >= arrival) is >= 0 and var next
            && !Enumerable
                .Range(start + 1, shortPeriods[next] - arrival)
                .Any(later => facts.Limits.HasRoom(operation, later));
    }

    private string WhyItDoesNotPay(int market, int lastShort, List<int> behind)
    {
        var lowestDemand = tree.Summarise(node => tree.Nodes[node].Demand[market]).Low[lastShort];
        var coversTheLowest = facts.Evaluation.Service[market].Sales[lastShort] >= lowestDemand - Negligible;
        if (tree.Scenarios.Count > 1 && (coversTheLowest || tree.Shortfalls.Count > 0))
        {
            return "only some scenarios are short, and stock for them would cost more in the others than it would earn";
        }

        return behind.Any(operation => network.Operations[operation].HasSetup)
            ? "one more setup, or holding the stock until then, would cost more than the sales earn"
            : "supplying it in time, with the holding, overtime or targets that this involves, "
                + "would cost more than the sales earn";
    }
}
