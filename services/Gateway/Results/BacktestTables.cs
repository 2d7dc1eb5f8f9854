using System.Globalization;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>
/// A backtest's KPIs, and under them every review, so that any figure can be traced to the plan that caused it.
/// </summary>
internal static class BacktestTables
{
    private static readonly string[] KpiColumns =
    [
        "profit",
        "service_level",
        "holding_cost",
        "goods_holding_cost",
        "material_holding_cost",
        "plan_nervousness",
        "material_nervousness",
        "forecast_accuracy",
        "forecast_bias",
    ];

    public static IEnumerable<ResultTable> Of(BacktestOutcome outcome)
    {
        if (outcome.Run.Command == RunCommand.Frontier)
        {
            yield return Frontier(outcome);
        }

        yield return Kpis("kpis", outcome, outcome.Policies);
        yield return Kpis("benchmarks", outcome, outcome.Benchmarks);
        yield return Reviews(outcome);
        yield return Plans(outcome);
        yield return Stock(outcome);
    }

    private static Cell[] Cells(Kpis kpis) =>
        [
            kpis.Profit,
            kpis.ServiceLevel,
            kpis.HoldingCost,
            kpis.GoodsHoldingCost,
            kpis.MaterialHoldingCost,
            kpis.PlanNervousness,
            kpis.MaterialNervousness,
            kpis.ForecastAccuracy,
            kpis.ForecastBias,
        ];

    private static ResultTable Kpis(string name, BacktestOutcome outcome, IEnumerable<PolicyResult> standings) =>
        new(
            name,
            ["policy", "episode", "from", "to", .. KpiColumns, "perfect_information_profit"],
            from standing in standings
            from episode in outcome.Episodes.Index()
            select (Cell[])
                [
                    standing.Contender.Policy.Name,
                    episode.Index + 1,
                    episode.Item.Span.First,
                    episode.Item.Span.Last,
                    .. Cells(standing.ByEpisode[episode.Index]),
                    outcome.PerfectInformation.ByEpisode[episode.Index].Profit,
                ]
        );

    private static ResultTable Frontier(BacktestOutcome outcome) =>
        new(
            "frontier",
            ["policy", "option", "value", .. KpiColumns, "service_regret", "holding_regret"],
            from standing in outcome.Policies
            let point = standing.Contender.Policy.Point
            select (Cell[])
                [
                    point?.Curve,
                    point?.Option,
                    double.Parse(point?.Value ?? "0", CultureInfo.InvariantCulture),
                    .. Cells(standing.Overall),
                    standing.Overall.Regret?.ServiceLevel,
                    standing.Overall.Regret?.HoldingCost,
                ]
        );

    private static IEnumerable<(string Policy, int Episode, ReviewLog Review)> AllReviews(BacktestOutcome outcome) =>
        outcome.Policies.SelectMany(outcome.ReviewsOf, (standing, each) =>
            (standing.Contender.Policy.Name, each.Episode, each.Review)
        );

    private static ResultTable Reviews(BacktestOutcome outcome) =>
        new(
            "reviews",
            [
                "policy",
                "episode",
                "period",
                "warm_up",
                "forecast",
                "demand",
                "sales",
                "profit",
                "revenue",
                "unit_cost",
                "setup_cost",
                "overtime_cost",
                "holding_cost",
                "shortage_cost",
                "plan_nervousness",
                "material_nervousness",
            ],
            from each in AllReviews(outcome)
            let review = each.Review
            let money = review.Accounts
            select new Cell[]
            {
                each.Policy,
                each.Episode,
                review.Period,
                review.IsWarmUp ? "yes" : "no",
                review.Forecast,
                review.Demand,
                review.Sales,
                money.Profit,
                money.Revenue,
                money.UnitCost,
                money.SetupCost,
                money.OvertimeCost,
                money.HoldingCost,
                money.ShortageCost,
                review.PlanNervousness,
                review.MaterialNervousness,
            }
        );

    private static ResultTable Plans(BacktestOutcome outcome) =>
        new(
            "review_plans",
            ["policy", "episode", "made_in", "period", "operation", "family", "resource", "quantity"],
            from each in AllReviews(outcome)
            from line in LinesOf(each.Review.Plan, outcome.Dataset.Network)
            from step in line.Quantity.Index()
            where step.Item > 0
            select (Cell[])
                [each.Policy, each.Episode, each.Review.Period, each.Review.Period + step.Index, .. line.Of, step.Item]
        );

    /// <summary>The starts of each operation, and then the reserves of each family on each resource.</summary>
    private static IEnumerable<(Cell[] Of, double[] Quantity)> LinesOf(ReferencePlan plan, Network network)
    {
        foreach (var (operation, starts) in network.Operations.Zip(plan.Starts))
        {
            yield return ([operation.Name, default, default], starts);
        }

        foreach (var reserve in plan.Reserves)
        {
            yield return ([default, reserve.Family + 1, network.Resources[reserve.Resource].Name], reserve.Quantity);
        }
    }

    private static ResultTable Stock(BacktestOutcome outcome) =>
        new(
            "review_stock",
            [
                "policy",
                "episode",
                "period",
                "item",
                "site",
                "opening",
                "arrived",
                "used",
                "sold",
                "scrapped",
                "closing",
            ],
            from each in AllReviews(outcome)
            from point in outcome.Dataset.Network.Points.Zip(each.Review.Stock)
            let stock = point.Second
            select new Cell[]
            {
                each.Policy,
                each.Episode,
                each.Review.Period,
                outcome.Dataset.Network.Items[point.First.Item].Name,
                point.First.Site,
                stock.Opening,
                stock.Arrived,
                stock.Used,
                stock.Sold,
                stock.Scrapped,
                stock.Closing,
            }
        );
}
