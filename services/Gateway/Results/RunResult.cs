using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>A run on the present that has succeeded, with the documents that it made.</summary>
internal sealed record RunResult(RunInfo Run, RunOptions Options, Dataset Dataset, UncertaintyModel Uncertainty)
{
    public FamilySet? Families { get; init; }

    public Targets? Targets { get; init; }

    public Plan? Plan { get; init; }

    public PlanEvaluation? Evaluation { get; init; }

    public IReadOnlyList<LoopStep> Loop { get; init; } = [];

    public bool HasScenarios =>
        Run.Command is RunCommand.Plan or RunCommand.Scenarios or RunCommand.Frontier && Uncertainty.Report is null;

    public IReadOnlyList<AlternativeOutcome> Points =>
        [.. Evaluation?.Alternatives.Where(each => each.Name == AlternativePlan.Point) ?? []];

    public IReadOnlyList<AlternativeOutcome> Cases =>
        [.. Evaluation?.Alternatives.Where(each => each.Name != AlternativePlan.Point) ?? []];

    public double? ValueOfStochasticSolution => ObjectiveOf(AlternativePlan.Free) - ObjectiveOf(AlternativePlan.Held);

    public Network Network => Dataset.Network;

    public ScenarioTree Tree => Uncertainty.Tree;

    public Span Horizon => new(Tree.Start, Tree.Start + Tree.Periods - 1);

    /// <summary>Each period of the horizon, with its position.</summary>
    public IEnumerable<(int Index, Period Period)> Periods =>
        Enumerable.Range(0, Tree.Periods).Select(index => (index, Tree.Start + index));

    /// <summary>The markets that have any demand, forecast, order or backlog.</summary>
    public IReadOnlyList<(int Index, Market Market)> Markets { get; } = MarketsWithDemand(Dataset, Uncertainty);

    public string? Currency => Dataset.Settings.Currency;

    /// <summary>A row for each subject in each period, in order of period.</summary>
    public IEnumerable<PeriodRow<T>> ByPeriod<T>(IEnumerable<(int Index, T Subject)> subjects) =>
        from time in Periods
        from each in subjects
        select new PeriodRow<T>(time.Period, time.Index, each.Index, each.Subject);

    /// <summary>The part of a resource's load that is reserved for families, by period.</summary>
    public double[] Reserved(int resource)
    {
        var reserves = Plan?.Reserved?.Reserves.Where(reserve => reserve.Resource == resource) ?? [];
        return Grid.Row(Tree.Periods, period => reserves.Sum(reserve => reserve.Quantity[period]));
    }

    public string ItemName(int item) => Network.Items[item].Name;

    /// <summary>Its name, and its description if it has one.</summary>
    public string ItemTitle(int item) => Described(ItemName(item), item);

    public string PointTitle(int point) => Described(PointName(point), Network.Points[point].Item);

    public string MarketTitle(Market market) => Described(Network.LabelOf(market), market.Item);

    public string UnitOf(int item) => Network.Items[item].Unit ?? Units.Plain;

    public string Money(double amount) => amount.In(Currency);

    public string PointName(int point) => Network.LabelOf(Network.Points[point]);

    private static List<(int Index, Market Market)> MarketsWithDemand(Dataset dataset, UncertaintyModel uncertainty)
    {
        var owed = dataset
            .Orders.Select(order => order.Market)
            .Concat(dataset.Backlog.Select(row => row.Market))
            .ToHashSet();
        return [.. dataset.Network.Markets.Index().Where(market => HasDemand(market.Index))];

        bool HasDemand(int market) =>
            uncertainty.Tree.HasDemand(market) || uncertainty.Forecast[market].Sum() > 0 || owed.Contains(market);
    }

    private string Described(string name, int item) =>
        Network.Items[item].Description is { } description ? $"{name} · {description}" : name;

    private double? ObjectiveOf(string name) => Cases.FirstOrDefault(each => each.Name == name)?.Objective;
}
