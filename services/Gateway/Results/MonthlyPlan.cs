using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;

namespace Planwright.Gateway.Results;

/// <summary>The periods of a plan that count toward one month.</summary>
/// <param name="IsWhole">Whether the horizon has all of them.</param>
internal sealed record Month(Period Name, Span Periods, bool IsWhole);

/// <summary>One figure of the plan by category. Flows add up over a month, and stock is that at its end.</summary>
internal sealed record Measure(string Name, string Title, Func<CategoryPlan, Amounts> Of, bool IsStock = false)
{
    public static IReadOnlyList<Measure> All { get; } =
    [
        new("demand", "Demand", category => category.Demand),
        new("sales", "Sales", category => category.Sales),
        new("production", "Made or bought", category => category.Production),
        new("closing", "Closing stock", category => category.Closing, IsStock: true),
    ];
}

/// <summary>A plan's categories and capacity by month, beside an earlier plan's categories.</summary>
internal sealed class MonthlyPlan
{
    private readonly PlanEvaluation evaluation;
    private readonly Schedule schedule;
    private readonly ILookup<string?, CategoryPlan> earlierCategories;

    /// <exception cref="PlanwrightException">One of the runs made no plan.</exception>
    public MonthlyPlan(RunResult result, RunResult? earlier)
    {
        Result = result;
        Earlier = earlier;
        evaluation = EvaluationOf(result);
        schedule = new Schedule(result.Dataset, result.Tree.Periods);
        Categories = CategoryPlan.AllOf(result, evaluation);
        earlierCategories = (earlier is null ? [] : CategoryPlan.AllOf(earlier, EvaluationOf(earlier))).ToLookup(each =>
            each.Name
        );
        Months = MonthsOf(result);
    }

    public RunResult Result { get; }

    public RunResult? Earlier { get; }

    public List<CategoryPlan> Categories { get; }

    public List<Month> Months { get; }

    /// <summary>The periods that both plans cover; null if there are none.</summary>
    public Span? Shared =>
        Result.Horizon.Periods().Where(IsInEarlier).ToList() is [var first, ..] shared
            ? new Span(first, shared[^1])
            : null;

    /// <returns>Null for a quantity of items that count in different units.</returns>
    public double? Figure(CategoryPlan category, Measure measure, Span periods, bool inMoney) =>
        Figure(Result, category, measure, periods, inMoney);

    /// <returns>
    /// Null unless the earlier plan covers all these periods, and counts the category in the same unit.
    /// </returns>
    public double? EarlierFigure(CategoryPlan category, Measure measure, Span periods, bool inMoney)
    {
        if (Earlier is null || !IsInEarlier(periods.First) || !IsInEarlier(periods.Last))
        {
            return null;
        }

        return earlierCategories[category.Name].FirstOrDefault() switch
        {
            null => 0,
            var then when inMoney || then.Unit == category.Unit => Figure(Earlier, then, measure, periods, inMoney),
            _ => null,
        };
    }

    public (double Load, double Capacity, double Overtime) UseOf(int resource, Span periods) =>
        (
            Within(Result, evaluation.Load[resource].Load, periods).Sum(),
            Within(Result, schedule.Capacity[resource], periods).Sum(),
            Within(Result, evaluation.Load[resource].Overtime, periods).Sum()
        );

    public byte[] ToWorkbook() => Workbook.Of([CategoryTable(), CapacityTable()], Result.Currency);

    private static PlanEvaluation EvaluationOf(RunResult result) =>
        result.Evaluation ?? throw new PlanwrightException(FailureKind.NoResult, $"Run {result.Run.Id} made no plan.");

    private static double[] Within(RunResult result, double[] byPeriod, Span periods) =>
        byPeriod[(periods.First - result.Tree.Start)..(periods.Last - result.Tree.Start + 1)];

    private static double? Figure(RunResult result, CategoryPlan category, Measure measure, Span periods, bool inMoney)
    {
        var figures = Within(result, inMoney ? measure.Of(category).Value : measure.Of(category).Quantity, periods);
        return inMoney || category.Unit is not null
            ? measure.IsStock
                ? figures[^1]
                : figures.Sum()
            : null;
    }

    /// <summary>
    /// A week counts toward the month of its Thursday. Periods that are not days or weeks stay as they are.
    /// </summary>
    private static List<Month> MonthsOf(RunResult result)
    {
        var calendar = PeriodCalendar.Of(result.Dataset.Settings);
        var months = new PeriodCalendar(PeriodUnit.Month, calendar.WorkingDays);
        var isUnderWay = result.Dataset.Settings.ShareLeft() < 1;
        return
        [
            .. from period in result.Horizon.Periods()
            group period by MonthOf(period) into month
            let periods = new Span(month.First(), month.Last())
            let isCut = MonthOf(periods.First - 1) == month.Key || MonthOf(periods.Last + 1) == month.Key
            select new Month(month.Key, periods, !isCut && !(isUnderWay && periods.First == result.Tree.Start)),
        ];

        Period MonthOf(Period period) =>
            calendar.Unit is PeriodUnit.Day or PeriodUnit.Week && calendar.DatesOf(period) is { } dates
                ? months.PeriodOf(dates.From.AddDays(dates.Days / 2)) ?? period
                : period;
    }

    private bool IsInEarlier(Period period) =>
        Earlier is not null && period.Unit() == Earlier.Tree.Start.Unit() && Earlier.Horizon.Contains(period);

    private ResultTable CategoryTable()
    {
        var rows =
            from month in Months
            from category in Categories
            from measure in Measure.All
            select (Month: month, Category: category, Measure: measure);
        return ResultTable
            .Of("categories", rows)
            .Label("month", row => row.Month.Name)
            .Label("periods", row => $"{row.Month.Periods}")
            .Label("category", row => row.Category.Name)
            .Label("measure", row => row.Measure.Name)
            .Money("value", row => Figure(row.Category, row.Measure, row.Month.Periods, inMoney: true))
            .Money("earlier_value", row => EarlierFigure(row.Category, row.Measure, row.Month.Periods, inMoney: true))
            .Number("quantity", row => Figure(row.Category, row.Measure, row.Month.Periods, inMoney: false))
            .Number("earlier_quantity", row =>
                EarlierFigure(row.Category, row.Measure, row.Month.Periods, inMoney: false)
            )
            .Label("unit", row => row.Category.Unit)
            .Build();
    }

    private ResultTable CapacityTable()
    {
        var rows =
            from month in Months
            from resource in Result.Network.Resources.Index()
            select (Month: month, Resource: resource.Item, Use: UseOf(resource.Index, month.Periods));
        return ResultTable
            .Of("capacity", rows)
            .Label("month", row => row.Month.Name)
            .Label("periods", row => $"{row.Month.Periods}")
            .Label("resource", row => row.Resource.Name)
            .Number("load", row => row.Use.Load)
            .Number("capacity", row => row.Use.Capacity)
            .Number("overtime", row => row.Use.Overtime)
            .Share("used", row => row.Use.Capacity > 0 ? row.Use.Load / row.Use.Capacity : null)
            .Label("unit", row => row.Resource.Unit)
            .Build();
    }
}
