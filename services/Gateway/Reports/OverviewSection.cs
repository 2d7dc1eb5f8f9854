using Planwright.Contracts.Documents;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>A plan's headline figures, its money, and where it loses sales.</summary>
internal static class OverviewSection
{
    private const int MostShortages = 7;

    public static Html Render(RunResult result)
    {
        if (result is not { Plan: { } plan, Evaluation: { } evaluation })
        {
            return Html.None;
        }

        var profits = evaluation.ScenarioProfits;
        var lost = evaluation.Service.Sum(market => market.Lost.Sum());
        var tiles = Page.Tiles(
            (
                "Expected profit",
                evaluation.Accounts.Profit.Readable(),
                profits.Count > 1
                    ? $"{profits.Min().Readable()} to {profits.Max().Readable()} by scenario"
                    : "if demand is as forecast"
            ),
            ("Service level", evaluation.ServiceLevel.Percent(), $"{lost.Readable()} units of demand lost"),
            (
                "Average stock",
                evaluation.Stock.Sum(point => point.Closing.Expected.Average()).Readable(),
                "units at the close of a period"
            ),
            (
                $"The {result.Uncertainty.Method.Spelt().Replace("prodinv", "PRODINV", StringComparison.Ordinal)} "
                    + $"plan is",
                plan.Status.Spelt(),
                $"objective {plan.Objective.Readable()}, bound {plan.Bound?.Readable() ?? "unknown"}"
            )
        );
        var money = Page.Card("Expected profit", Money(evaluation.Accounts));
        var shortages = Page.Card("Largest expected shortages", Shortages(result, evaluation));
        return Html.Of($"{tiles}{Page.Columns(money, shortages)}");
    }

    private static Html Money(Accounts accounts) =>
        Page.Figures(
            ["Over the horizon", "Amount"],
            [
                .. accounts.Lines().Select(line => new[] { line.Name, line.Amount.Readable() }),
                ["Profit", accounts.Profit.Readable()],
            ]
        );

    private static Html Shortages(RunResult result, PlanEvaluation evaluation)
    {
        var rows = (
            from market in result.Markets
            let service = evaluation.Service[market.Index]
            let lost = service.Lost.Sum()
            let value = lost * result.Network.ValueOfSale(market.Market.Item)
            where lost > 1e-6
            orderby value descending, lost descending
            select new[]
            {
                result.Network.LabelOf(market.Market),
                lost.Readable(),
                (lost / service.Demand.Sum()).Percent(),
                value.Readable(),
            }
        )
            .Take(MostShortages)
            .ToList();
        return rows.Count == 0
            ? Html.Of($"<p>All demand is served.</p>")
            : Page.Figures(["Item", "Units lost", "Of its demand", "Price and shortage cost"], rows);
    }
}
