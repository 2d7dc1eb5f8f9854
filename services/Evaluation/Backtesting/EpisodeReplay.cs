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

    private readonly Contender contender = design.Replay(number).Contender;
    private readonly Episode episode = design.Replay(number).Episode;

    public async Task<EpisodeLog> RunAsync(CancellationToken cancellation)
    {
        var (options, network) = (OptionCatalogue.Parse(contender.Policy.Options), dataset.Network);
        var position = new Position([.. network.Points.Select(point => point.OnHand)], []);
        var periods = new Span(episode.Span.First - design.WarmUp, episode.Span.Last);
        if (contender.Kind == ContenderKind.PerfectInformation)
        {
            return new EpisodeLog([], await BoundAsync(SituationAt(periods.First, position, options, null) with { ForesightUntil = periods.Last }));
        }

        // A shortage factor only steers the planner. Capacity is a fact of the world that it plans in.
        var world = new RunOptions { CapacityFactor = options.CapacityFactor }.AppliedTo(dataset);
        var (upsets, unitCosts) = (new Upsets(world, design.Seed), Reach.UnitCosts(network, new FlowGraph(network)));
        using var engine = Engines.Open();
        var (floor, reviewers, nervousness) = (new ShopFloor(world, engine, cancellation), new Reviewers(dataset, contender, planner), new Nervousness(network));
        var (actuals, log) = (dataset.DemandHistory.Where(row => episode.Span.Contains(row.Period)).ToLookup(row => row.Period), new List<ReviewLog>());
        foreach (var period in periods.Periods())
        {
            var before = log.LastOrDefault();
            var review = await ReviewAsync(reviewers, SituationAt(period, position, options, before));
            var demand = new double[network.Markets.Count];
            actuals[period].ToList().ForEach(row => demand[row.Market] = row.Quantity);

            var arrivals = position.OpenOrders.Where(order => order.Period == period).ToLookup(order => order.Point, order => order.Quantity);
            var available = Grid.Row(network.Points.Count, point => position.Stock[point] + arrivals[point].Sum());
            var happened = floor.Run(period, available, upsets.Strike(period, review.Commitment), demand);
            var opening = position;
            (position, var accounts, var stock, var materialHolding) = PeriodBooks.Close(world, period, position, available, demand, happened);

            // The forecast alone is judged as if exactly that much were on the shelf.
            var sales = contender.Kind == ContenderKind.Forecast ? demand.Zip(review.Forecast, Math.Min).Sum() : happened.Sales.Sum(sale => sale.Quantity);
            var error = demand.Zip(review.Forecast, (actual, forecast) => Math.Abs(actual - forecast)).Sum();
            var counted = before is { IsWarmUp: false } ? before.Plan : null;
            log.Add(new ReviewLog(period, review.Plan, accounts, stock, demand.Sum(), sales, review.Forecast.Sum(), error)
            {
                IsWarmUp = period < episode.Span.First,
                MaterialHolding = materialHolding,
                StockGain = position.ValueAt(unitCosts) - opening.ValueAt(unitCosts),
                PlanNervousness = counted is null ? null : nervousness.OfProduction(counted, review.Plan),
                MaterialNervousness = counted is null ? null : nervousness.OfMaterials(counted, review.Plan),
            });
        }

        return new EpisodeLog(log);
    }

    private Situation SituationAt(Period period, Position position, RunOptions options, ReviewLog? before) =>
        new(period, position.Stock, position.OpenOrders, episode.TrainingAt(period, options.Training), before is null ? PreviousPlan.None : Named(before, options))
        {
            DemandOnlyIn = design.Isolated ? episode.Span : null,
        };

    /// <summary>As much of a review's plan as the next one can freeze.</summary>
    private PreviousPlan Named(ReviewLog review, RunOptions options)
    {
        var (network, plan) = (dataset.Network, review.Plan);
        return new PreviousPlan(
            [.. network.Operations.Zip(plan.Starts).SelectMany(each => Frozen(each.Second, (period, quantity) => new PreviousStart(period, each.First.Name, quantity)))],
            [.. plan.Reserves.SelectMany(each => Frozen(each.Quantity, (period, quantity) => new PreviousReserve(period, each.Family + 1, network.Resources[each.Resource].Name, quantity)))],
            [.. plan.Families.SelectMany((family, index) => family.Items.Select(item => new FamilyMember(index + 1, network.Items[item].Name)))]);

        IEnumerable<T> Frozen<T>(double[] quantities, Func<Period, double, T> row) =>
            quantities.Select((quantity, step) => row(review.Period + step, quantity)).Skip(1).Take(options.LongestFreeze);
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
                remarks.Notes.AddRange(situation.Now == episode.From ? review.Remarks.Notes.Select(note => $"In {situation.Now}: {note}") : []);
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
            remarks.Warnings.Add($"There is no perfect-information bound for {episode.Span}. {error.Failure.Cause} {error.Failure.Details.Listed(most: 2)}");
            return null;
        }
    }
}
