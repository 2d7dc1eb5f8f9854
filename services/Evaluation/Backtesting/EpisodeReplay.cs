using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Options;
using Planwright.Contracts.Supply;
using Planwright.Contracts.Text;
using Planwright.Optimisation;

namespace Planwright.Evaluation.Backtesting;

/// <summary>One contender over one episode: plan from what was known, commit, see demand, serve it, and carry the rest on.</summary>
internal sealed class EpisodeReplay(Dataset dataset, BacktestDesign design, int number, IPastPlanner planner, Remarks remarks)
{
    private const int MostWarnings = 2;

    private readonly Network network = dataset.Network;
    private readonly Contender contender = design.Replay(number).Contender;
    private readonly Episode episode = design.Replay(number).Episode;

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
        var playout = new Playout(world, engine, cancellation);
        var reviewers = new Reviewers(dataset, contender, planner);
        var actuals = dataset.DemandHistory.Where(row => episode.Span.Contains(row.Period)).ToLookup(row => row.Period);
        var log = new List<ReviewLog>();
        foreach (var period in periods.Periods())
        {
            var before = log.LastOrDefault();
            var review = await ReviewAsync(reviewers, SituationAt(period, position, options, before));
            var struck = review with { Commitment = upsets.Strike(period, review.Commitment) };
            var demand = playout.ByMarket(actuals[period]);
            var played = playout.Play(period, position, struck, demand, before is { IsWarmUp: false } ? before.Plan : null);

            // The forecast alone is judged as if exactly that much were on the shelf.
            var sales = contender.Kind == ContenderKind.Forecast ? demand.Zip(review.Forecast, Math.Min).Sum() : played.Log.Sales;
            log.Add(played.Log with { Sales = sales, IsWarmUp = period < episode.Span.First });
            position = played.Next;
        }

        return new EpisodeLog(log);
    }

    private Situation SituationAt(Period period, Position position, RunOptions options, ReviewLog? before)
    {
        var previous = before is null ? PreviousPlan.None : PlanHandover.Of(network, before.Period, before.Plan, options.LongestFreeze);
        return new Situation(period, position.Stock, position.OpenOrders, episode.TrainingAt(period, options.Training), previous)
        {
            DemandOnlyIn = design.Isolated ? episode.Span : null,
        };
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
        catch (PlanwrightException error)
        {
            throw new PlanwrightException(error.Failure with { Cause = $"{who} could not plan {situation.Now}. {error.Failure.Cause}" });
        }
    }

    private async Task<double?> BoundAsync(Situation situation)
    {
        try
        {
            return (await planner.PlanAsync(situation, contender.Policy.Options, forecastOnly: false)).Plan?.Bound;
        }
        catch (PlanwrightException error) when (error.Failure.Kind is FailureKind.NoFeasiblePlan or FailureKind.OutOfTime)
        {
            remarks.Warnings.Add(
                $"There is no perfect-information bound for {episode.Span}. {error.Failure.Cause} {error.Failure.Details.Listed(most: 2)}");
            return null;
        }
    }
}
