using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using static Planwright.Evaluation.Explaining.PlanFacts;

namespace Planwright.Evaluation.Explaining;

/// <summary>What will run short, when, and why.</summary>
/// <param name="ample">Those of the plan with ample capacity, if a study has made one.</param>
internal sealed class Shortages(PlanFacts facts, Shortages? ample = null)
{
    // The parts that are found by period count from 0.
    private const int CapacityPart = -1;
    private const int BufferPart = -2;

    private readonly Network network = facts.Network;
    private readonly ScenarioTree tree = facts.Tree;
    private readonly int[] firstArrivals = EarliestArrivals.FirstArrivals(facts.Network, facts.Graph, facts.Schedule);

    private readonly ILookup<int, ProjectedOrder> ordersOf = facts.Evaluation.Orders.ToLookup(order =>
        facts.Dataset.Orders[order.Order].Market
    );

    private List<ShortageCause>[]? causes;

    private List<ShortageCause>[] Causes => causes ??= [.. network.Markets.Select((_, market) => CausesOf(market))];

    public IEnumerable<Explanation> Explain() => network.Markets.Select(Explain).OfType<Explanation>();

    public string? MainCause() => ShortageCause.Main([.. Causes.SelectMany(market => market)]);

    private List<int> ShortPeriods(int market) => facts.Periods(period => Unmet(market, period) > Negligible);

    private double Unmet(int market, int period) =>
        Expected(market, period) is var unmet && facts.IsAccepted(market, period, unmet) ? 0 : unmet;

    /// <summary>What is lost in a period, or waits at its end. In the last period, what waits is lost.</summary>
    private double Expected(int market, int period)
    {
        var service = facts.Evaluation.Service[market];
        return service.Lost[period] + (period < tree.Periods - 1 ? service.Backlog.ElementAtOrDefault(period) : 0);
    }

    private Explanation? Explain(Market market, int index)
    {
        // Late orders have explanations of their own.
        var unmet = Grid.Row(tree.Periods, period =>
            Unmet(index, period) - ordersOf[index].Sum(order => order.Waiting.ElementAtOrDefault(period))
        );
        var periods = facts.Periods(period => unmet[period] > Negligible);
        if (periods.Count == 0)
        {
            return null;
        }

        var item = network.Items[market.Item];
        var lost = item.BackorderCost is null ? unmet.Sum() : unmet[^1];
        var share = lost / facts.Evaluation.Service[index].Demand.Sum();
        var what = item.BackorderCost is null
            ? $"run {lost.Readable()} short ({share.Percent()} of its demand)"
            : $"have a backlog of up to {unmet.Max().Readable()}";
        return new(
            ExplanationKind.Shortage,
            item.Name,
            lost * network.ValueOfSale(market.Item) + (item.BackorderCost ?? 0) * unmet.Sum(),
            $"{network.NameOf(market)} is expected to {what} in {facts.Limits.Spans(periods)}: "
                + $"{ShortageCause.Split(Causes[index])}."
        );
    }

    /// <summary>A limit accounts for the part of a shortage that would go without it, and for no more.</summary>
    private List<ShortageCause> CausesOf(int index)
    {
        var periods = ShortPeriods(index);
        if (periods.Count == 0)
        {
            return [];
        }

        var unmet = periods.Sum(period => Unmet(index, period));
        List<ShortageCause> lasting = [.. ample?.Causes[index] ?? [], .. BeyondBuffers(index, periods)];
        var left = lasting.Sum(cause => cause.Lost);
        return left >= unmet - Negligible
            ? Scaled(lasting, unmet)
            :
            [
                .. lasting,
                .. Scaled(ample is null ? CausesIn(index, periods) : [OfCapacity(index, periods)], unmet - left),
            ];

        static List<ShortageCause> Scaled(List<ShortageCause> causes, double total)
        {
            var factor = total / causes.Sum(cause => cause.Lost);
            return causes.ConvertAll(cause => cause with { Lost = factor * cause.Lost });
        }
    }

    /// <summary>What an adaptive plan expects to lose even with its buffers in full.</summary>
    private IEnumerable<ShortageCause> BeyondBuffers(int index, List<int> periods)
    {
        var accepted = facts.Plan.AcceptedShortages.GetValueOrDefault(index);
        var lost = periods.Sum(period =>
            ample is null
                ? Math.Min(Unmet(index, period), accepted?[period] ?? 0)
                : ample.Expected(index, period) - ample.Unmet(index, period)
        );
        const string Text = "demand may pass the buffer, and a larger one would cost more than it earns";
        return lost > Negligible
            ? [new(CauseKind.Cost, network.NameOf(network.Markets[index]), Text, lost) { Part = BufferPart }]
            : [];
    }

    private ShortageCause OfCapacity(int index, List<int> periods)
    {
        var market = network.Markets[index];
        var until = facts.Periods(period => period <= periods[^1]);
        var full = facts.Limits.OfResources(facts.OperationsBehind(market.Points), until);
        var text = full.DefaultIfEmpty("capacity is tight").Listed(most: 3);
        return new(CauseKind.Capacity, network.NameOf(market), text, Lost: 1) { Part = CapacityPart };
    }

    /// <summary>Why a market's demand is not met in these periods.</summary>
    public List<ShortageCause> CausesIn(int index, IEnumerable<int> periods)
    {
        var market = network.Markets[index];
        var found = new List<ShortageCause>();
        var left = periods.ToList();
        if (left.Count == 0)
        {
            return found;
        }

        var behind = facts.OperationsBehind(market.Points);
        var toMarket = LeadTimesTo(market);
        var reach = market.Points.Min(point => firstArrivals[point]);
        var late = new LateMaterials(facts, firstArrivals).Find(market, behind, toMarket);

        // Until a material that is at hand could reach the market, its lead time is not what is waited for.
        var waitsFrom = late is var (material, _) ? toMarket[material] : reach;
        if (left[0] < Math.Min(reach, waitsFrom))
        {
            Add(
                Math.Min(reach, waitsFrom),
                [(CauseKind.LeadTime, $"given the lead times, nothing new can arrive {Before(reach)}")]
            );
        }

        if (late is var (point, until) && left.Count > 0 && left[0] < until && (Pays(market) || left[0] < reach))
        {
            var name = network.NameOf(network.Points[point]);
            Add(
                until,
                [
                    (
                        CauseKind.LateMaterial,
                        $"{name} runs out, and given its lead time no more can arrive {Before(firstArrivals[point])}"
                    ),
                ]
            );
        }

        if (left.Count > 0)
        {
            Add(tree.Periods, LaterCauses(market, index, left, behind, toMarket));
        }

        return found;

        // The periods before the end are put down to these causes, in equal parts.
        void Add(int end, List<(CauseKind Kind, string Text)> reasons)
        {
            var lost = left.Where(period => period < end).Sum(period => Unmet(index, period));
            var part = found.Count;
            found.AddRange(
                reasons.Select(reason => new ShortageCause(
                    reason.Kind,
                    network.NameOf(market),
                    reason.Text,
                    lost / reasons.Count
                )
                {
                    Part = part,
                })
            );
            left.RemoveAll(period => period < end);
        }
    }

    private string Before(int period) => period < tree.Periods ? $"before {tree.Start + period}" : "within the horizon";

    private bool Pays(Market market) =>
        network.ValueOfSale(market.Item) > market.Points.Min(point => facts.UnitCosts[point]);

    /// <summary>Why the market is short in periods that a start could have reached.</summary>
    private List<(CauseKind, string)> LaterCauses(
        Market market,
        int index,
        List<int> periods,
        List<int> behind,
        int[] toMarket
    )
    {
        var value = network.ValueOfSale(market.Item);
        var cost = market.Points.Min(point => facts.UnitCosts[point]);
        if (!Pays(market))
        {
            return
            [
                (CauseKind.Cost, $"a sale is worth {value.Readable()}, and a unit costs {cost.Readable()} to make"),
            ];
        }

        var lastShort = periods[^1];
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
            .Select(point =>
                (CauseKind.NoSource, $"{network.NameOf(network.Points[point])} runs out, and has no operation")
            );
        List<(CauseKind Kind, string Text)> found =
        [
            .. bound.Concat(noRoom).Concat(OutOfValidity(market, lastShort)).Select(limit => (CauseKind.Limit, limit)),
            .. boughtIn,
        ];
        if (bound.Count > 0 && tree.Scenarios.Count > 1)
        {
            // Only solving again can tell how much of it the limits account for.
            var limits = found.Select(each => each.Text).Listed(most: 3);
            return
            [
                (
                    CauseKind.LimitOrRisk,
                    $"{limits}, though stock for the worst scenarios may not pay even without that"
                ),
            ];
        }

        return found.Count > 0 ? found : [(CauseKind.Cost, WhyItDoesNotPay(index, lastShort, behind))];
    }

    private IEnumerable<string> OutOfValidity(Market market, int period)
    {
        var sources = market
            .Points.SelectMany(point => facts.Graph.Sources[point])
            .Select(source => network.Operations[source])
            .ToList();
        var isOut =
            sources.Count > 0 && !sources.Exists(source => source.IsValidIn(tree.Start + period - source.LeadPeriods));
        return isOut ? [$"no operation for it is valid in time for {tree.Start + period}"] : [];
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

        if (behind.Any(operation => network.Operations[operation].HasLotRule))
        {
            return "one more lot, of it or of its inputs, does not fit or would cost more than the sales earn";
        }

        return behind.Any(operation => network.Operations[operation].HasSetup)
            ? "one more setup, or holding the stock until then, would cost more than the sales earn"
            : "supplying it in time, with the holding, overtime or targets that this involves, "
                + "would cost more than the sales earn";
    }
}
