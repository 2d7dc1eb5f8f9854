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
        var (dataset, options) = (await context.ReadAsync(command.Dataset), OptionCatalogue.Parse(command.Options));
        var design = command.Policies.Count > 0 ? new Designer(dataset, options, command.Policies, context.Remarks).Design()
            : (await context.ReadAsync(command.LastRound))?.Race is { } race ? new Racing(dataset, options, command.Options).Next(race)
            : new Racing(dataset, options, command.Options).First(time.GetUtcNow());
        return new BacktestDesigned(command.Step, context.Save(design), design.ReplayCount(), context.Remarks);
    }
}

internal sealed class ReplayEpisodeStep(PastPlanners planners, TimeProvider time) : IStep<ReplayEpisode>
{
    public async Task<IStepEnded> RunAsync(ReplayEpisode command, StepContext context)
    {
        var (dataset, design) = (await context.ReadAsync(command.Dataset), await context.ReadAsync(command.Design));
        var contender = design.Replay(command.Replay).Contender;
        using var late = new CancellationTokenSource(contender.NotAfter - time.GetUtcNow() is { } left ? TimeSpan.FromTicks(Math.Max(0, left.Ticks)) : Timeout.InfiniteTimeSpan, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation, late.Token);
        var replay = new EpisodeReplay(dataset, design, command.Replay, planners.For(command.Dataset.Version, context, either.Token), contender.MayFail ? new() : context.Remarks);
        EpisodeLog log;
        try
        {
            log = await replay.RunAsync(either.Token);
        }
        catch (Exception error) when (contender.MayFail && !context.Cancellation.IsCancellationRequested
            && (late.IsCancellationRequested || error is RunFailedException { Failure.Kind: not FailureKind.ServiceFailed }))
        {
            log = new EpisodeLog([]) { GaveUp = late.IsCancellationRequested ? EpisodeLog.OutOfTime : error.Message };
        }

        return new EpisodeReplayed(command.Step, command.Replay, context.Save(log), context.Remarks);
    }
}

internal sealed class ScoreBacktestStep : IStep<ScoreBacktest>
{
    public async Task<IStepEnded> RunAsync(ScoreBacktest command, StepContext context)
    {
        var (design, logs) = (await context.ReadAsync(command.Design), new List<EpisodeLog>());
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
