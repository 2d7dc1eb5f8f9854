using Planwright.Common.Optimisation;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;

namespace Planwright.Evaluation.Backtesting;

/// <summary>One contender over one episode: plan from what was known, commit, see demand, serve it, and carry the rest on.</summary>
internal sealed class EpisodeReplay(Dataset dataset, BacktestDesign design, int number, IPastPlanner planner, Remarks remarks)
{
    private const int MostWarnings = 2;

    private readonly Network network = dataset.Network;
    private readonly Contender contender = design.Replay(number).Contender;
    private readonly Episode episode = design.Replay(number).Episode;
    private readonly Nervousness nervousness = new(dataset.Network);
    private readonly double[] unitCosts = Reach.UnitCosts(dataset.Network, new FlowGraph(dataset.Network));

    public async Task<EpisodeLog> RunAsync(CancellationToken cancellation)
    {
        var options = OptionCatalogue.Parse(contender.Policy.Options);
        var position = new Position([.. network.Points.Select(point => point.OnHand)], []);
        var periods = new Span(episode.Span.First - design.WarmUp, episode.Span.Last);
        if (contender.Kind == ContenderKind.PerfectInformation)
        {
            var foreseen = SituationAt(periods.First, position, options, before: null) with { ForesightUntil = periods.Last };
            return new EpisodeLog([], await BoundAsync(foreseen));
        }

        // A shortage factor only steers the planner. Capacity is a fact of the world that it plans in.
        var world = new RunOptions { CapacityFactor = options.CapacityFactor }.AppliedTo(dataset);
        var upsets = new Upsets(world, design.Seed);
        using var engine = Engines.Open();
        var floor = new ShopFloor(world, engine, cancellation);
        var reviewers = new Reviewers(dataset, contender, planner);
        var actuals = dataset.DemandHistory.Where(row => episode.Span.Contains(row.Period)).ToLookup(row => row.Period);
        var log = new List<ReviewLog>();
        foreach (var period in periods.Periods())
        {
            var before = log.LastOrDefault();
            var review = await ReviewAsync(reviewers, SituationAt(period, position, options, before));
            var demand = ByMarket(actuals[period]);
            var available = position.AvailableIn(period);
            var happened = floor.Run(period, available, upsets.Strike(period, review.Commitment), demand);
            var closed = PeriodBooks.Close(world, period, position, available, demand, happened);
            log.Add(Record(closed, review, before, demand, happened));
            position = closed.Next;
        }

        return new EpisodeLog(log);
    }

    private double[] ByMarket(IEnumerable<Demand> rows)
    {
        var demand = new double[network.Markets.Count];
        foreach (var row in rows)
        {
            demand[row.Market] = row.Quantity;
        }

        return demand;
    }

    private ReviewLog Record(ClosedPeriod closed, Review review, ReviewLog? before, double[] demand, Happening happened)
    {
        // The forecast alone is judged as if exactly that much were on the shelf.
        var sales = contender.Kind == ContenderKind.Forecast
            ? demand.Zip(review.Forecast, Math.Min).Sum()
            : happened.Sales.Sum(sale => sale.Quantity);
        var error = demand.Zip(review.Forecast, (actual, forecast) => Math.Abs(actual - forecast)).Sum();
        var counted = before is { IsWarmUp: false } ? before.Plan : null;
        return new ReviewLog(closed.Period, review.Plan, closed.Accounts, closed.Stock, demand.Sum(), sales, review.Forecast.Sum(), error)
        {
            IsWarmUp = closed.Period < episode.Span.First,
            MaterialHolding = closed.MaterialHolding,
            StockGain = closed.Next.ValueAt(unitCosts) - closed.Opening.ValueAt(unitCosts),
            PlanNervousness = counted is null ? null : nervousness.OfProduction(counted, review.Plan),
            MaterialNervousness = counted is null ? null : nervousness.OfMaterials(counted, review.Plan),
        };
    }

    private Situation SituationAt(Period period, Position position, RunOptions options, ReviewLog? before)
    {
        var previous = before is null ? PreviousPlan.None : Freezable(before, options);
        return new Situation(period, position.Stock, position.OpenOrders, episode.TrainingAt(period, options.Training), previous)
        {
            DemandOnlyIn = design.Isolated ? episode.Span : null,
        };
    }

    /// <summary>As much of a review's plan as the next one can freeze.</summary>
    private PreviousPlan Freezable(ReviewLog review, RunOptions options)
    {
        var starts =
            from operation in network.Operations.Index()
            from start in Frozen(review.Plan.Starts[operation.Index])
            select new PreviousStart(start.Period, operation.Item.Name, start.Quantity);
        var reserves =
            from reserve in review.Plan.Reserves
            from reserved in Frozen(reserve.Quantity)
            select new PreviousReserve(reserved.Period, reserve.Family + 1, network.Resources[reserve.Resource].Name, reserved.Quantity);
        var members =
            from family in review.Plan.Families.Index()
            from item in family.Item.Items
            select new FamilyMember(family.Index + 1, network.Items[item].Name);
        return new PreviousPlan([.. starts], [.. reserves], [.. members]);

        IEnumerable<(Period Period, double Quantity)> Frozen(double[] quantities) =>
            quantities.Select((quantity, step) => (review.Period + step, quantity)).Skip(1).Take(options.LongestFreeze);
    }

    private async Task<Review> ReviewAsync(Reviewers reviewers, Situation situation)
    {
        var who = $"Policy {contender.Policy.Name.Quoted()}";
        try
        {
            var review = await reviewers.ReviewAsync(situation);
            if (contender.Kind == ContenderKind.Policy)
            {
                var fresh = review.Remarks.Warnings.Select(warning => $"{who}: {warning}").Except(remarks.Warnings);
                remarks.Warnings.AddRange([.. fresh.Take(MostWarnings - remarks.Warnings.Count)]);
                if (situation.Now == episode.From)
                {
                    remarks.Notes.AddRange(review.Remarks.Notes.Select(note => $"In {situation.Now}: {note}"));
                }
            }

            return review;
        }
        catch (RunFailedException error)
        {
            throw new RunFailedException(error.Failure with { Cause = $"{who} could not plan {situation.Now}. {error.Failure.Cause}" });
        }
    }

    private async Task<double?> BoundAsync(Situation situation)
    {
        try
        {
            return (await planner.PlanAsync(situation, contender.Policy.Options, forecastOnly: false)).Plan?.Bound;
        }
        catch (RunFailedException error) when (error.Failure.Kind is FailureKind.NoFeasiblePlan or FailureKind.OutOfTime)
        {
            remarks.Warnings.Add(
                $"There is no perfect-information bound for {episode.Span}. {error.Failure.Cause} {error.Failure.Details.Listed(most: 2)}");
            return null;
        }
    }
}
