using System.Data.Common;
using MassTransit;
using Microsoft.Extensions.Logging;
using Planwright.Common.Messaging;
using Planwright.Common.Storage;
using Planwright.Contracts.Messages;
using Planwright.Coordinator.Upkeep;

namespace Planwright.Coordinator;

/// <summary>
/// All that the Coordinator hears from the bus. A message is handled, or kept as a dead letter, before it is
/// acknowledged.
/// </summary>
internal sealed partial class CoordinatorConsumer(
    MessageDispatcher dispatcher,
    UnitOfWork unitOfWork,
    Publisher publisher,
    ILogger<CoordinatorConsumer> logger
)
    : IConsumer<ScenariosBuilt>,
        IConsumer<FamiliesAssigned>,
        IConsumer<TargetsSet>,
        IConsumer<PlanSolved>,
        IConsumer<PlanEvaluated>,
        IConsumer<PromiseFound>,
        IConsumer<BacktestDesigned>,
        IConsumer<EpisodeSimulated>,
        IConsumer<BacktestScored>,
        IConsumer<PeriodBooked>,
        IConsumer<DatasetRolled>,
        IConsumer<StepFailed>,
        IConsumer<StepProgressed>,
        IConsumer<RunSuperseded>,
        IConsumer<DatasetVersioned>,
        IConsumer<EventRaised>
{
    public Task Consume(ConsumeContext<ScenariosBuilt> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<FamiliesAssigned> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<TargetsSet> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<PlanSolved> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<PlanEvaluated> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<PromiseFound> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<BacktestDesigned> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<EpisodeSimulated> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<BacktestScored> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<PeriodBooked> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<DatasetRolled> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<StepFailed> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<StepProgressed> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<RunSuperseded> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<DatasetVersioned> context) => TakeAsync(context);

    public Task Consume(ConsumeContext<EventRaised> context) => TakeAsync(context);

    private async Task TakeAsync(ConsumeContext<IMessage> context)
    {
        var id = context.MessageId ?? Guid.CreateVersion7();
        await Store.InsistAsync(() => HandleOrBuryAsync(id, context.Message, context.CancellationToken));
        if (context.Message is IAnnouncement)
        {
            await publisher.PublishAsync(new Acknowledged(id), context.CancellationToken);
        }
    }

    private async Task HandleOrBuryAsync(Guid id, IMessage message, CancellationToken cancellation)
    {
        try
        {
            await dispatcher.HandleAsync(id, message, cancellation);
        }
        catch (Exception error)
            when (error is not DbException { IsTransient: true } && !cancellation.IsCancellationRequested)
        {
            LogDead(error, id);
            var (_, kind, body) = Envelope.Around(message);
            await unitOfWork.WriteAsync(
                entry => DeadLetterRepository.AddAsync(entry, id, kind, error.Message, body),
                cancellation
            );
        }
    }

    [LoggerMessage(LogLevel.Error, "Message {Id} could not be handled, and is kept as a dead letter")]
    private partial void LogDead(Exception error, Guid id);
}
