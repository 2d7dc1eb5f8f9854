using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Supply;
using Planwright.Optimisation;
using Planwright.Solver.Model;

namespace Planwright.Solver.Promising;

/// <summary>
/// Capable to promise: when a further order could be delivered, how much of it in time, at what cost, and what limits
/// it. The order may take what was meant for the forecast, but no other order may become later.
/// </summary>
internal sealed class PromiseStudy(
    PromiseBasis basis,
    Enquiry enquiry,
    Diagnostics diagnostics,
    CancellationToken cancellation
)
{
    /// <summary>Less than this share of the quantity is the engine's rounding.</summary>
    private const double Rounding = 1e-6;

    private readonly PlanningProblem problem = basis.ProblemWith(enquiry);
    private readonly Dictionary<OrderQueue, double[]> waiting = basis.Waiting();
    private readonly PromiseClock clock = new(basis.Options.TimeLimit, cancellation);

    /// <summary>Operations times periods: how much of the plan may change.</summary>
    public int MostStarts { get; init; } = Neighbourhood.UsualStarts;

    private Period Now => problem.Tree.Start;

    private int Last => problem.Tree.Periods - 1;

    /// <summary>By operation: the starts that are too far from the item to be planned again.</summary>
    private Dictionary<int, ScenarioRange> Kept =>
        field ??= basis
            .Evaluation.Production.Index()
            .ExceptBy(
                Neighbourhood.Of(problem.Network, problem.Graph, enquiry.Market, MostStarts / problem.Tree.Periods),
                each => each.Index
            )
            .ToDictionary();

    public PromiseAnswer Answer()
    {
        using var engine = Engines.Open(problem.Options.Solver);
        var availability = new Availability(
            new PromiseModel(problem, waiting, Kept, engine),
            enquiry.Quantity,
            basis.Evaluation.Production,
            clock
        );
        var by = enquiry.By is { } asked ? Math.Min(Last, asked - Now) : (int?)null;
        var earliest = availability.Earliest();
        var inTime = earliest <= (by ?? Last) ? enquiry.Quantity : Tidied(availability.MostBy(by ?? Last));
        var deliveries = Deliveries(availability, earliest, by, inTime);

        // With no date, the limit is what rules out the period before.
        var missed =
            by is null ? earliest - 1 ?? Last
            : earliest <= by ? -1
            : by.Value;
        Remark(availability, isLimited: missed >= 0);
        var item = problem.Network.Items[enquiry.Market.Item];
        var answer = new PromiseAnswer(item.Name, enquiry.Quantity, "")
        {
            Site = enquiry.Market.Site,
            By = enquiry.By,
            Earliest = Now + earliest,
            QuantityBy = inTime,
            Cost = deliveries.Sum() > 0 ? Cost(deliveries) : null,
            Revenue = item.Price * deliveries.Sum(),
            LimitedBy = missed < 0 ? null : LimitedBy(missed),
            Deliveries =
            [
                .. deliveries
                    .Index()
                    .Where(each => each.Item > 0)
                    .Select(each => new PromisedDelivery(Now + each.Index, each.Item)),
            ],
        };
        return answer with { Text = PromiseWording.Of(answer, basis.Dataset, enquiry.Market, Now + Last) };
    }

    /// <summary>What is possible comes when it is wanted, and the rest as soon as it can.</summary>
    private double[] Deliveries(Availability availability, int? earliest, int? by, double inTime)
    {
        // Whoever asks for whole units gets a part in whole units too.
        var all = enquiry.Quantity;
        var part = double.IsInteger(all) ? Math.Floor(inTime) : inTime;
        var schedule = (earliest, by) switch
        {
            (null, _) => part > 0 ? availability.Schedule((by ?? Last, part)) : null,
            ({ } first, { } due) when due >= first => availability.Schedule((due, all)),
            ({ } first, { } due) when part > 0 => availability.Schedule((due, part), (first, all))
                ?? availability.Schedule((first, all)),
            ({ } first, _) => availability.Schedule((first, all)),
        };
        return Array.ConvertAll(schedule ?? new double[Last + 1], quantity =>
            quantity > Rounding * all ? Math.Round(quantity, 9) : 0
        );
    }

    /// <summary>Rounded down to six digits, so that the engine's last ones are never promised.</summary>
    private double Tidied(double quantity)
    {
        if (quantity <= Rounding * enquiry.Quantity && quantity < 1)
        {
            return 0;
        }

        var scale = problem.Options.WholeUnits ? 1 : Math.Max(1, Math.Pow(10, 5 - Math.Floor(Math.Log10(quantity))));
        return Math.Floor(quantity * scale + 1e-3) / scale;
    }

    private double? Cost(double[] deliveries)
    {
        // A basis that was found with no regard to money is a far worse start than none.
        using var engine = Engines.Open(problem.Options.Solver);
        var search = new PromiseCost(
            new PromiseModel(problem, waiting, Kept, engine),
            enquiry.Market,
            basis.Evaluation.Production,
            clock
        );
        var cost = search.Of(deliveries);
        if (cost is null || search.IsUnproven)
        {
            diagnostics.Warnings.Add(
                $"The search for the cost ran out of time{(cost is null ? "" : ", so it may be less")}. "
                    + $"Raise --time-limit to search on."
            );
        }

        return cost is { } found ? Math.Round(found, 6) : null;
    }

    private string LimitedBy(int period)
    {
        using var engine = Engines.Open(problem.Options.Solver);
        var model = new PromiseModel(problem with { LimitsAreSeparable = true }, waiting, Kept, engine);
        return new PromiseLimits(model, enquiry, clock.ForRelaxation()).By(period);
    }

    private void Remark(Availability availability, bool isLimited)
    {
        if (availability.IsUnproven)
        {
            diagnostics.Warnings.Add(
                "A search for whole lots ran out of time. "
                    + "What is promised can be kept, but more may be possible, or sooner. "
                    + "Raise --time-limit to search on."
            );
        }

        if (Kept.Count > 0)
        {
            var all = problem.Network.Operations.Count;
            (isLimited ? diagnostics.Warnings : diagnostics.Notes).Add(
                $"Only the {all - Kept.Count:N0} of {all:N0} operations that are nearest to the "
                    + $"item were planned again. "
                    + "What is promised can be kept, but a whole new plan may do it sooner or more cheaply."
            );
        }

        if (basis.Uncertainty.Tree.Shortfalls.Count > 0)
        {
            diagnostics.Warnings.Add(
                "The promise takes every operation to deliver what it starts, although output is uncertain."
            );
        }

        if (basis.Uncertainty.Tree.Scenarios.Count > 1)
        {
            diagnostics.Notes.Add("The cost is that under the mean of the plan's scenarios.");
        }
    }
}
