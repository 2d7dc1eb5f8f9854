using Planwright.Contracts.Text;
using Planwright.Gateway.Dashboard.Pages;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Dashboard.Parts;

/// <summary>The figures of what-ifs, each with its difference from the real plan.</summary>
internal static class SideBySide
{
    private const string RealPlan = "The real plan";

    public static Html Render(PlanView real, IReadOnlyList<(string Title, PlanView Plan)> whatIfs)
    {
        var figures = Figures(real);
        var rows = whatIfs
            .Prepend((Title: RealPlan, Plan: real))
            .Select(
                Html[] (each) =>
                    [Ui.Text(each.Title), .. figures.Select(figure => Beside(figure.Of(each.Plan), figure.Of(real)))]
            );

        // A chart has only so many colours, so further what-ifs get charts of their own.
        var charts = whatIfs
            .Chunk(PolicyCharts.Most - 1)
            .Select(some =>
                ComparePage.Charts(
                    [real, .. some.Select(each => each.Plan)],
                    [RealPlan, .. some.Select(each => each.Title)]
                )
            );
        return Page.Section(
            "Side by side",
            $"Differences are from {PlanStanding.NameOf(real.Run.Id)}. All cover {real.Horizon}.",
            [Page.Card(Ui.Table(["Plan", .. figures.Select(figure => $"#{figure.Name}")], rows)), .. charts]
        );
    }

    /// <param name="real">Gives the units, which a copy shares with its original.</param>
    private static (string Name, Func<PlanView, double> Of)[] Figures(PlanView real)
    {
        var currency = real.Result.Currency;
        return
        [
            ("Expected profit".In(currency), view => view.Evaluation.Accounts.Profit),
            ("Worst scenario".In(currency), view => view.Evaluation.ScenarioProfits.Min()),
            ("Service level, %", view => 100 * view.Evaluation.ServiceLevel),
            ("Lost sales".In(real.Totals.Lost.Unit), view => view.Totals.Lost.ByPeriod.Sum()),
            ("Average stock".In(real.Totals.Stock.Unit), view => view.Totals.Stock.ByPeriod.Average()),
            ("Holding cost".In(currency), view => view.Evaluation.Accounts.HoldingCost),
            ("Overtime cost".In(currency), view => view.Evaluation.Accounts.OvertimeCost),
        ];
    }

    private static Html Beside(double value, double basis) =>
        value - basis is var change && Math.Abs(change) > 1e-6
            ? Html.Of($"{value.Readable()} <br>{Ui.Faint($"({(change > 0 ? "+" : "")}{change.Readable()})")}")
            : Ui.Text(value.Readable());
}
