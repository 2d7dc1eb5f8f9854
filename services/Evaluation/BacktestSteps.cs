using Planwright.Common.Steps;
using Planwright.Contracts.Documents;
using Planwright.Contracts.Messages;
using Planwright.Evaluation.Backtesting;

namespace Planwright.Evaluation;

internal sealed class DesignBacktestStep : IStep<DesignBacktest>
{
    public async Task<IStepEnded> RunAsync(DesignBacktest command, StepContext context)
    {
        var design = new Designer(await context.ReadAsync(command.Dataset), command.Options, command.Policies, context.Remarks).Design();
        return new BacktestDesigned(command.Step, context.Save(design), design.ReplayCount(), context.Remarks);
    }
}

internal sealed class ReplayEpisodeStep(PastPlanners planners) : IStep<ReplayEpisode>
{
    public async Task<IStepEnded> RunAsync(ReplayEpisode command, StepContext context)
    {
        var (dataset, design) = (await context.ReadAsync(command.Dataset), await context.ReadAsync(command.Design));
        var replay = new EpisodeReplay(dataset, design, command.Replay, planners.For(command.Dataset.Version, context), context.Remarks);
        return new EpisodeReplayed(command.Step, command.Replay, context.Save(await replay.RunAsync(context.Cancellation)), context.Remarks);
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

        return new BacktestScored(command.Step, context.Save(new BacktestResult(design, Scoring.Score(design, logs), command.Logs)), context.Remarks);
    }
}
