using Planwright.Common.Steps;
using Planwright.Contracts;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Options;
using Planwright.Evaluation.Backtesting;
using Planwright.Evaluation.Recommending;

namespace Planwright.Evaluation;

internal sealed class DesignBacktestStep(TimeProvider time) : IStep<DesignBacktest>
{
    public async Task<IStepEnded> RunAsync(DesignBacktest command, StepContext context)
    {
        var dataset = await context.ReadAsync(command.Dataset);
        var options = OptionCatalogue.Parse(command.Options);
        var design = command.Policies.Count > 0
            ? new Designer(dataset, options, command.Policies, context.Remarks).Design()
            : NextRound(new Racing(dataset, options, command.Options), await context.ReadAsync(command.LastRound));
        return new BacktestDesigned(command.Step, context.Save(design), design.ReplayCount(), context.Remarks);
    }

    private BacktestDesign NextRound(Racing racing, BacktestResult? lastRound) =>
        lastRound?.Race is { } race ? racing.Next(race) : racing.First(time.GetUtcNow());
}

internal sealed class ReplayEpisodeStep(PastPlanners planners, TimeProvider time) : IStep<ReplayEpisode>
{
    public async Task<IStepEnded> RunAsync(ReplayEpisode command, StepContext context)
    {
        var dataset = await context.ReadAsync(command.Dataset);
        var design = await context.ReadAsync(command.Design);
        var contender = design.Replay(command.Replay).Contender;
        using var late = new CancellationTokenSource(TimeLeft(contender), time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation, late.Token);
        var remarks = contender.MayFail ? new Remarks() : context.Remarks;

        EpisodeLog log;
        try
        {
            log = await planners.ReplayAsync(
                command.Dataset.Version,
                planner => new EpisodeReplay(dataset, design, command.Replay, planner, remarks).RunAsync(either.Token),
                context,
                either.Token);
        }
        catch (Exception error) when (contender.MayFail && !context.Cancellation.IsCancellationRequested
            && (late.IsCancellationRequested || error is PlanwrightException { Failure.Kind: not FailureKind.ServiceFailed }))
        {
            log = new EpisodeLog([]) { GaveUp = late.IsCancellationRequested ? EpisodeLog.OutOfTime : error.Message };
        }

        return new EpisodeReplayed(command.Step, command.Replay, context.Save(log), context.Remarks);
    }

    private TimeSpan TimeLeft(Contender contender) =>
        contender.NotAfter - time.GetUtcNow() is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : Timeout.InfiniteTimeSpan;
}

internal sealed class ScoreBacktestStep : IStep<ScoreBacktest>
{
    public async Task<IStepEnded> RunAsync(ScoreBacktest command, StepContext context)
    {
        var design = await context.ReadAsync(command.Design);
        var logs = new List<EpisodeLog>();
        foreach (var log in command.Logs)
        {
            logs.Add(await context.ReadAsync(log));
        }

        var result = new BacktestResult(design, Scoring.Score(design, logs), command.Logs);
        if (design.Race is { } earlier)
        {
            var racing = new Racing(await context.ReadAsync(command.Dataset), OptionCatalogue.Parse(command.Options), command.Options);
            var race = Racing.Record(earlier, result.Standings, logs);
            result = result with { Race = race, Recommendation = race.Round == Round.Final ? Verdicts.Of(race, racing, logs) : null };
        }

        return new BacktestScored(command.Step, context.Save(result), result is { Race: not null, Recommendation: null }, context.Remarks);
    }
}
