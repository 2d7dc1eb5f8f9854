using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Gateway.Results;

/// <summary>What a plan starts beyond its open work orders, as a line that a planner can order from.</summary>
/// <param name="Status">Who decided it: <c>planned</c>, <c>firm</c> or <c>frozen</c>.</param>
internal sealed record Proposal(Period Period, ProposalKind Kind, Operation Operation, double Quantity, string Status)
{
    public const string Planned = "planned";

    /// <summary>Less than this is the engine's rounding.</summary>
    private const double Negligible = 1e-6;

    /// <summary>What the supplier or the line is paid, without the inputs and the setup.</summary>
    public double Value => Quantity * Operation.UnitCost;

    /// <summary>
    /// The last day to start, if the output is to be there when its period begins. A lead time that was stated in days
    /// counts as those, however it was rounded. Null if periods have no dates.
    /// </summary>
    /// <param name="today">With no such lead time, a start of a period that is under way is due on this day.</param>
    public DateOnly? OrderBy(PeriodCalendar calendar, DateOnly? today = null) =>
        Operation.LeadDays is { } days && calendar.DatesOf(Period + Operation.LeadPeriods) is { } arrival
            ? DateOnly.FromDayNumber((int)Math.Max(0, Math.Floor(arrival.From.DayNumber - days)))
        : calendar.DatesOf(Period) is { } dates ? new[] { dates.From, today }.Max()
        : null;

    /// <summary>By period, and then purchases by supplier, making and shipping.</summary>
    public static IEnumerable<Proposal> AllOf(RunResult result, Plan plan)
    {
        var starts = plan.FirmStarts(result.Tree);
        var schedule = new Schedule(result.Dataset, result.Tree.Periods);
        var frozen = new FrozenPeriods(result.Dataset, result.Options, schedule, result.Tree.Periods);
        var kinds = result.Network.Operations.Select(result.Network.KindOf).ToList();
        var operations = result
            .Network.Operations.Index()
            .OrderBy(each => kinds[each.Index])
            .ThenBy(each => each.Item.Supplier, StringComparer.Ordinal)
            .ToList();
        return result
            .ByPeriod(operations)
            .Where(row => Unordered(row) > Negligible)
            .Select(row => new Proposal(
                row.Period,
                kinds[row.Index],
                row.Subject,
                Unordered(row),
                StatusOf(row.Index, row.Step)
            ));

        double Unordered(PeriodRow<Operation> row) => row.Of(starts[row.Index]) - row.Of(schedule.Ordered[row.Index]);

        string StatusOf(int operation, int step) =>
            schedule.Firm[operation][step] is not null ? "firm"
            : frozen.Starts[operation][step] is not null ? "frozen"
            : Planned;
    }

    public static ResultTable Table(RunResult result, IEnumerable<Proposal> proposals)
    {
        var network = result.Network;
        var calendar = PeriodCalendar.Of(result.Dataset.Settings);
        var today = result.Dataset.Settings.Today();
        return ResultTable
            .Of("proposals", proposals)
            .Label("period", row => row.Period)
            .Label("kind", row => row.Kind.Spelt())
            .Label("operation", row => row.Operation.Name)
            .Label("item", row => ItemOf(row).Name)
            .Prose("description", row => ItemOf(row).Description)
            .Label("site", row => network.Points[row.Operation.Output].Site)
            .Label("supplier", row => row.Operation.Supplier)
            .Number("quantity", row => row.Quantity)
            .Label("unit", row => ItemOf(row).Unit)
            .Money("value", row => row.Value)
            .Label("order_by", row => row.OrderBy(calendar, today))
            .Label("arrives", row => row.Period + row.Operation.LeadPeriods)
            .Label("from_site", row =>
                network.OriginOf(row.Operation) is { } origin ? network.Points[origin.Point].Site : null
            )
            .Label("status", row => row.Status)
            .Label("late", row => row.OrderBy(calendar, today) < today ? "yes" : null)
            .Label("currency", _ => result.Currency)
            .Build();

        Item ItemOf(Proposal row) => network.Items[network.Points[row.Operation.Output].Item];
    }
}
