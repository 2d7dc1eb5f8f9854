using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Plant;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Measuring;

/// <summary>What a planner should know about a plan that has passed its check.</summary>
internal static class PlanWarnings
{
    /// <param name="selling">The plan selling whatever is asked for; null if it cannot.</param>
    public static void OfWithheldSales(PlanProjection asPlanned, PlanProjection? selling, Diagnostics diagnostics)
    {
        if (selling is null || SellsLess(asPlanned, selling))
        {
            diagnostics.Warnings.Add(
                "The model held back sales, for a target or a later start. "
                    + (
                        selling is null
                            ? "The figures assume that you do the same."
                            : "The figures are for selling whatever is asked for, "
                                + "so stock is lower than the model had it."
                    )
            );
        }
    }

    public static void OfWhatIsOverdue(Dataset dataset, Diagnostics diagnostics)
    {
        var network = dataset.Network;
        var now = dataset.Settings.CurrentPeriod;
        Warn(
            $"Overdue supply is taken to arrive in {now}",
            from receipt in dataset.Receipts
            where receipt.Period < now && receipt.Order is not null
            select Line(
                receipt.Order,
                receipt.Quantity,
                network.NameOf(network.Points[receipt.Point]),
                $"due in {receipt.Period}"
            )
        );
        Warn(
            $"Overdue customer orders are due in {now}",
            from order in dataset.Orders
            where order.Period < now
            select Line(
                order.Order,
                order.Owed,
                network.NameOf(network.Markets[order.Market]),
                $"due in {order.Period}"
            )
        );
        Warn(
            "Stock that has expired already is written off",
            from point in PlantState.Of(dataset).Ages
            from lot in point.Value
            where lot.Expires < now
            select Line(null, lot.Quantity, network.NameOf(network.Points[point.Key]), $"good until {lot.Expires}")
        );

        static string Line(string? order, double quantity, string what, string when) =>
            $"{quantity.Readable()} of {what} ({(order is null ? "" : $"{order.Quoted()}, ")}{when})";

        void Warn(string what, IEnumerable<string> lines)
        {
            if (lines.Any())
            {
                diagnostics.Warnings.Add($"{what}: {lines.Listed(most: 3)}.");
            }
        }
    }

    public static void OfRiskAboveLimit(double? risk, RunOptions options, Diagnostics diagnostics)
    {
        if (options is { Points: null, RiskLimit: { } limit } && risk > limit + 1e-4 * (Math.Abs(limit) + 1e-2))
        {
            diagnostics.Warnings.Add(
                "The model meets the risk limit only by paying for overtime, setups or storage that it does not use. "
                    + $"Without that, the risk is {risk?.Readable()}."
            );
        }
    }

    public static void OfMissedTargets(
        MissedTargets missed,
        Network network,
        ScenarioTree tree,
        Diagnostics diagnostics
    )
    {
        var worst = missed
            .WorstByPoint()
            .Select(miss =>
                $"{network.NameOf(network.Points[miss.Points[0]])} ({miss.Stock.Readable()} against "
                + $"{miss.Target.Readable()} in {tree.Start + miss.Period})"
            );
        var limits = missed
            .FullResources.Select(resource => $"resource {network.Resources[resource].Name.Quoted()}")
            .Concat(
                missed.FullOperations.Select(operation =>
                    $"the max_quantity of {network.Operations[operation].Name.Quoted()}"
                )
            )
            .ToList();
        var cause =
            limits.Count > 0
                ? $"What is short: {limits.Listed()}."
                : "No capacity is short, so inputs come too late, stock has no room, "
                    + "or below_target_cost is less than the stock costs.";
        diagnostics.Warnings.Add(
            $"PRODINV did not converge: stock misses its target for {worst.Listed(most: 5)}. {cause}"
        );
    }

    private static bool SellsLess(PlanProjection asPlanned, PlanProjection selling) =>
        asPlanned
            .Sold.Zip(selling.Sold)
            .Any(market => market.First.Zip(market.Second).Any(sold => sold.First < sold.Second * (1 - 1e-4) - 1e-4));
}
