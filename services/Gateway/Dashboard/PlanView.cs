using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Dashboard.Parts;
using Planwright.Gateway.Reports;
using Planwright.Gateway.Results;

namespace Planwright.Gateway.Dashboard;

/// <summary>A result that is a plan, with the totals that several pages show.</summary>
internal sealed class PlanView(RunResult result)
{
    public RunResult Result => result;

    public RunInfo Run => result.Run;

    public Plan Plan { get; } = result.Plan ?? throw NoPlan(result);

    public PlanEvaluation Evaluation { get; } = result.Evaluation ?? throw NoPlan(result);

    public Span Horizon => result.Horizon;

    public PlanTotals Totals => field ??= new(result, Evaluation);

    public string Method => result.Uncertainty.IsAdaptive ? "Adaptive" : Ui.NameOf(result.Uncertainty.Method);

    /// <summary>Whether its links keep this plan, or follow the latest.</summary>
    public bool IsKept { get; init; } = true;

    public string Link(string page, params IEnumerable<(string Name, object? Value)> query) =>
        Links.Dataset(Run.Dataset, page, [("run", IsKept ? Run.Id : null), .. query]);

    public string ItemLink(string item) => Link("item", ("item", item));

    /// <summary>Whether a search finds a stock point, by its item or site or by any of some other words.</summary>
    public bool Matches(string? search, StockPoint point, params string?[] others) =>
        Matches(search, point.Item, [point.Site, .. others]);

    public bool Matches(string? search, int item, params string?[] others) =>
        string.Join(' ', [result.ItemTitle(item), result.Network.Items[item].Category, .. others])
            .Contains(search?.Trim() ?? "", StringComparison.OrdinalIgnoreCase);

    public Chart NewChart(string unit) => new(0, result.Tree.Periods - 1, step => $"{result.Tree.Start + step}", unit);

    private static PlanwrightException NoPlan(RunResult result) =>
        new(FailureKind.NoResult, $"Run {result.Run.Id} made no plan.");
}
