using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Measuring;

internal static class Evaluator
{
    private const int MostBreaches = 20;

    /// <exception cref="RunFailedException">The plan breaks a rule of the dataset, or does not earn what the solver says.</exception>
    public static PlanEvaluation Evaluate(Dataset given, Outlook outlook, Plan plan, RunOptions options, Remarks remarks)
    {
        var dataset = options.AppliedTo(given);
        var asPlanned = new Replay(dataset, outlook.Tree, plan);
        var breaches = new PlanAudit(asPlanned, options).Breaches(new Books(asPlanned, options).Expected)
            .Concat(new ReserveAudit(asPlanned, new FrozenPeriods(dataset, options, asPlanned.Schedule, outlook.Tree.Periods)).Breaches())
            .Take(MostBreaches).ToList();
        if (breaches.Count > 0)
        {
            throw new RunFailedException(FailureKind.ServiceFailed, "The solver's plan failed its check against the dataset, and was not published.", breaches);
        }

        var isUncertain = outlook.Tree.Scenarios.Count == 1 && outlook.Spreads.All(spread => spread.ByPeriod is not null) && outlook.Spreads.Any(spread => spread.Typical > 0);
        var underNormalDemand = isUncertain ? NormalDemand.Replay(dataset, outlook.Tree, plan, outlook.SpreadByMarket(dataset.Network)) : null;
        if (options.ExpectedShortage && isUncertain && Withholds(asPlanned, underNormalDemand))
        {
            remarks.Warnings.Add("The model held back sales, for a target or a later start. " + (underNormalDemand is null
                ? "The figures assume that you do the same."
                : "The figures are for selling whatever is asked for, so stock is lower than the model had it."));
        }

        var shown = options.ExpectedShortage ? underNormalDemand ?? asPlanned : asPlanned;
        var evaluation = Projection.Of(shown, options) with
        {
            MissedTargets = TargetReview.Review(shown, options.Tolerance),
            UnderNormalDemand = underNormalDemand is null ? null : new(new Books(underNormalDemand, options).Expected.Profit, Projection.ServiceLevel(underNormalDemand)),
            Alternatives = [.. plan.Alternatives.Select(alternative => Alternatives.Measure(given, outlook, alternative, options))],
        };
        evaluation = evaluation with { Risk = options.Risk is { } risk ? RiskOf(risk, evaluation, dataset.Network, outlook.Tree, options) : null };
        if (options is { Points: null, RiskLimit: { } limit } && evaluation.Risk > limit + 1e-4 * (Math.Abs(limit) + 1e-2))
        {
            remarks.Warnings.Add($"The model meets the risk limit only by paying for overtime, setups or storage that it does not use. Without that, the risk is {evaluation.Risk?.Readable()}.");
        }

        if (options.Method == Method.Prodinv && evaluation.MissedTargets is { } missed)
        {
            remarks.Warnings.Add(Explain(missed, dataset.Network, outlook.Tree));
        }

        return evaluation;
    }

    private static double RiskOf(RiskChoice risk, PlanEvaluation evaluation, Network network, ScenarioTree tree, RunOptions options)
    {
        var markets = risk.Markets(network).ConvertAll(market => evaluation.Service[market]);
        return risk.Measure == RiskMeasure.UnmetDemand
            ? markets.Sum(market => market.Lost.Sum()) / Math.Max(1e-9, markets.Sum(market => market.Demand.Sum()))
            : RiskFigures.Of(risk.Measure, tree.Scenarios, evaluation.ScenarioProfits, options.CvarLevel);
    }

    private static bool Withholds(Replay asPlanned, Replay? selling) => selling is null || asPlanned.Sold.Zip(selling.Sold)
        .Any(market => market.First.Zip(market.Second).Any(sold => sold.First < sold.Second * (1 - 1e-4) - 1e-4));

    private static string Explain(MissedTargets missed, Network network, ScenarioTree tree)
    {
        var worst = missed.Misses.OrderByDescending(miss => miss.Target - miss.Stock).DistinctBy(miss => miss.Points[0]).Select(miss =>
            $"{network.NameOf(network.Points[miss.Points[0]])} ({miss.Stock.Readable()} against {miss.Target.Readable()} in {tree.Start + miss.Period})");
        var limits = missed.FullResources.Select(resource => $"resource {network.Resources[resource].Name.Quoted()}")
            .Concat(missed.FullOperations.Select(operation => $"the max_quantity of {network.Operations[operation].Name.Quoted()}")).ToList();
        return $"PRODINV did not converge: stock misses its target for {worst.Listed(most: 5)}. " + (limits.Count > 0
            ? $"What is short: {limits.Listed()}."
            : "No capacity is short, so inputs come too late, stock has no room, or below_target_cost is less than the stock costs.");
    }
}
