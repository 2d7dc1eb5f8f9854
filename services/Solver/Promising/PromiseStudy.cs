using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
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
    /// <summary>The share of the time limit that any one solve may take.</summary>
    private const double ShareOfTime = 0.1;

    /// <summary>Less than this share of the quantity is the engine's rounding.</summary>
    private const double Rounding = 1e-6;

    private readonly PlanningProblem problem = basis.ProblemWith(enquiry);
    private readonly Dictionary<OrderQueue, double[]> waiting = basis.Waiting();

    private Period Now => problem.Tree.Start;

    private int Last => problem.Tree.Periods - 1;

    private Item Item => problem.Network.Items[enquiry.Market.Item];

    public PromiseAnswer Answer()
    {
        using var engine = Engines.Open(problem.Options.Solver);
        var availability = new Availability(new PromiseModel(problem, waiting, engine), enquiry.Quantity, Limits);
        var by = enquiry.By is { } asked ? Math.Min(Last, asked - Now) : (int?)null;
        var earliest = availability.Earliest();
        var inTime = earliest <= (by ?? Last) ? enquiry.Quantity : Tidied(availability.MostBy(by ?? Last));
        var deliveries = Deliveries(availability, earliest, by, inTime);
        Remark(availability);

        // With no date, the limit is what rules out the period before.
        var missed =
            by is null ? earliest - 1 ?? Last
            : earliest <= by ? -1
            : by.Value;
        var answer = new PromiseAnswer(Item.Name, enquiry.Quantity, "")
        {
            Site = enquiry.Market.Site,
            By = enquiry.By,
            Earliest = Now + earliest,
            QuantityBy = inTime,
            Cost = deliveries.Sum() > 0 ? Cost(engine, deliveries) : null,
            Revenue = Item.Price * deliveries.Sum(),
            LimitedBy = missed < 0 ? null : LimitedBy(engine, missed),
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
        var all = enquiry.Quantity;
        var schedule = (earliest, by) switch
        {
            (null, _) => inTime > 0 ? availability.Schedule((by ?? Last, inTime)) : null,
            ({ } first, { } due) when due >= first => availability.Schedule((due, all)),
            ({ } first, { } due) when inTime > 0 => availability.Schedule((due, inTime), (first, all))
                ?? availability.Schedule((first, all)),
            ({ } first, _) => availability.Schedule((first, all)),
        };
        return Array.ConvertAll(schedule ?? new double[Last + 1], quantity => quantity > Rounding * all ? quantity : 0);
    }

    /// <summary>Rounded down, so that the engine's last digits are never promised.</summary>
    private double Tidied(double quantity)
    {
        var scale = problem.Options.WholeUnits ? 1 : Math.Pow(10, 5 - Math.Floor(Math.Log10(enquiry.Quantity)));
        return Math.Floor(quantity * scale + 1e-3) / scale;
    }

    private double? Cost(IEngine engine, double[] deliveries)
    {
        // The gap is a share of the whole objective, and what is wanted is a small share of the order's worth.
        var worth =
            deliveries.Sum()
            * Math.Max(
                problem.Network.ValueOfSale(enquiry.Market.Item),
                CheapestCosts.Of(problem.Network, Now)[enquiry.Market.Points[0]]
            );
        var gap = Math.Min(problem.Options.Gap, 1e-3 * worth / Math.Max(1, Math.Abs(basis.Plan.Objective)));
        var model = new PromiseModel(problem, waiting, engine);
        var cost = new PromiseCost(model, enquiry.Market, basis.Evaluation.Production, () =>
            Limits() with
            {
                Gap = gap,
            }
        ).Of(deliveries);
        if (cost is null)
        {
            diagnostics.Warnings.Add("The cost was not found in time. Raise --time-limit to search on.");
        }

        return cost is { } found ? Math.Round(found, 6) : null;
    }

    private string LimitedBy(IEngine engine, int period) =>
        new PromiseLimits(
            new PromiseModel(problem with { LimitsAreSeparable = true }, waiting, engine),
            enquiry,
            Limits()
        ).By(period);

    private void Remark(Availability availability)
    {
        if (availability.IsUnproven)
        {
            diagnostics.Warnings.Add(
                "A search for whole lots ran out of time. "
                    + "What is promised can be kept, but more may be possible, or sooner. "
                    + "Raise --time-limit to search on."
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

    private SolveLimits Limits() => new(0, Deadline.In(ShareOfTime * problem.Options.TimeLimit), cancellation);
}
