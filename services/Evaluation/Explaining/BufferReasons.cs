using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Explaining;

/// <summary>What each buffer of an adaptive plan costs, and where a stated service level is out of reach.</summary>
internal sealed class BufferReasons(PlanFacts facts, Shortages shortages)
{
    /// <summary>A level is met if it is missed by less than this, which no report would show.</summary>
    private const double Tolerance = 5e-4;

    private const int MostWarnings = 5;

    public IEnumerable<Explanation> Explain() =>
        facts.Plan.Buffers.Where(buffer => buffer.Level.Max() > PlanFacts.Negligible).Select(Explain);

    /// <summary>The largest misses first.</summary>
    public IEnumerable<string> MissedServiceLevels()
    {
        var misses = facts
            .Network.Markets.Select((_, market) => (Market: market, Units: MissedUnits(market)))
            .Where(miss => facts.Options.IsAdaptive && miss.Units > 0)
            .OrderByDescending(miss => miss.Units)
            .ToList();
        var more = misses.Count - MostWarnings;
        string[] rest =
            more > 0 ? [$"The service_level is also missed for {more.Counted("other item")}. See service.csv."] : [];
        return misses.Take(MostWarnings).Select(miss => Warning(miss.Market)).Concat(rest);
    }

    private Explanation Explain(SafetyBuffer buffer)
    {
        var network = facts.Network;
        var point = network.Points[buffer.Points[0]];
        var item = network.Items[point.Item].Name;
        var held = buffer.Level.Select(
            (level, period) =>
                Math.Min(level, buffer.Points.Sum(each => facts.Evaluation.Stock[each].Closing.Expected[period]))
        );
        var holding = buffer.HoldingCost * held.Sum();
        return new(
            ExplanationKind.EarlyStock,
            item,
            holding,
            $"{(buffer.Points.Count == 1 ? network.NameOf(point) : item.Quoted())} has a buffer of up to "
                + $"{buffer.Level.Max().Readable()}, at a holding cost of {holding.Readable()}: {buffer.Why()}."
        );
    }

    /// <summary>What is not served in its own period.</summary>
    private double Unserved(int market, int period)
    {
        var service = facts.Evaluation.Service[market];
        return Math.Min(
            service.Demand[period],
            Math.Max(service.Lost[period], service.Backlog.ElementAtOrDefault(period))
        );
    }

    private double MissedUnits(int market) =>
        facts.Periods(_ => true).Sum(period => Unserved(market, period))
        - (1 - (facts.Network.StatedServiceLevel(market) ?? 0) + Tolerance)
            * facts.Evaluation.Service[market].Demand.Sum();

    private string Warning(int market)
    {
        var level = facts.Network.StatedServiceLevel(market) ?? 0;
        var demand = facts.Evaluation.Service[market].Demand;
        var served = 1 - facts.Periods(_ => true).Sum(period => Unserved(market, period)) / demand.Sum();
        var periods = facts.Periods(period => Unserved(market, period) > (1 - level + Tolerance) * demand[period]);
        var causes = shortages.CausesIn(market, periods).Select(cause => cause.Text).Listed(most: 2);
        return $"{facts.Network.NameOf(facts.Network.Markets[market])} is expected to serve {served.Percent()} of its "
            + $"demand, and its service_level is {level.Percent()}. "
            + $"It falls short in {facts.Limits.Spans(periods)}: {causes}.";
    }
}
