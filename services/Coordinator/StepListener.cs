using MassTransit;
using Planwright.Contracts.Messages;

namespace Planwright.Coordinator;

internal sealed class StepListener(RunStore runs) : IConsumer<ScenariosBuilt>, IConsumer<FamiliesAssigned>, IConsumer<TargetsSet>,
    IConsumer<PlanSolved>, IConsumer<PlanEvaluated>, IConsumer<BacktestDesigned>, IConsumer<EpisodeReplayed>, IConsumer<BacktestScored>,
    IConsumer<StepFailed>, IConsumer<StepProgressed>
{
    public Task Consume(ConsumeContext<ScenariosBuilt> context) => Apply(context);

    public Task Consume(ConsumeContext<FamiliesAssigned> context) => Apply(context);

    public Task Consume(ConsumeContext<TargetsSet> context) => Apply(context);

    public Task Consume(ConsumeContext<PlanSolved> context) => Apply(context);

    public Task Consume(ConsumeContext<PlanEvaluated> context) => Apply(context);

    public Task Consume(ConsumeContext<BacktestDesigned> context) => Apply(context);

    public Task Consume(ConsumeContext<EpisodeReplayed> context) => Apply(context);

    public Task Consume(ConsumeContext<BacktestScored> context) => Apply(context);

    public Task Consume(ConsumeContext<StepFailed> context) => Apply(context);

    // A repeated heartbeat does no harm, and there is one a second, so they stay out of the inbox.
    public Task Consume(ConsumeContext<StepProgressed> context) =>
        runs.ApplyAsync(context.Message.Step.Run, context.Message, messageId: null, context.CancellationToken);

    private Task Apply(ConsumeContext<IStepEnded> context) =>
        runs.ApplyAsync(context.Message.Step.Run, context.Message, context.MessageId, context.CancellationToken);
}
