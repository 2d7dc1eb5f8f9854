using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Reports;

/// <summary>What to buy, make and ship, with the first period open.</summary>
internal static class ProposalSection
{
    private const int MostPeriods = 4;
    private const int MostLines = 100;

    public static Html Render(RunResult result)
    {
        if (result.Plan is not { } plan)
        {
            return Html.None;
        }

        var periods = Proposal.AllOf(result, plan).GroupBy(proposal => proposal.Period).ToList();
        var lead =
            periods.Count == 0
                ? "The plan starts nothing."
                : $"What to buy, make and ship.{Page.Showing(MostPeriods, periods.Count, "period")}";
        return Page.Section(
            "Proposals",
            lead,
            periods
                .Take(MostPeriods)
                .Select(
                    (period, rank) =>
                        Page.Details(
                            $"{period.Key}",
                            Summary(result, [.. period]),
                            open: rank == 0,
                            Table(result, period.Take(MostLines), linkOf: null, "period")
                        )
                )
        );
    }

    /// <summary>The status is shown only if it tells lines apart.</summary>
    public static Html Table(
        RunResult result,
        IEnumerable<Proposal> proposals,
        Func<string, string>? linkOf,
        params string[] hidden
    )
    {
        var lines = proposals.ToList();
        string[] implied = lines.TrueForAll(line => line.Status == Proposal.Planned)
            ? ["currency", "status"]
            : ["currency"];
        return TableView.Render(Proposal.Table(result, lines), result.Currency, linkOf, [.. hidden, .. implied]);
    }

    private static string Summary(RunResult result, List<Proposal> proposals) =>
        $"{proposals.Count.Counted("line")}, worth {result.Money(proposals.Sum(proposal => proposal.Value))}."
        + Page.Showing(MostLines, proposals.Count, "line");
}
