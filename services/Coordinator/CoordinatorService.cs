using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Coordinator.Cycles;
using Planwright.Coordinator.Events;
using Planwright.Coordinator.Runs;
using Planwright.Coordinator.Upkeep;

namespace Planwright.Coordinator;

/// <summary>Drives each run from step to step, and each dataset from review to review. Its log of events tells the world.</summary>
internal sealed class CoordinatorService : IService
{
    public ServiceName Name => ServiceName.Coordinator;

    public void Register(ServiceSetup setup) => setup
        .AddStore()
        .AddOutbox()
        .AddListener<Listener>()
        .AddAnswers<RunDesk>()
        .AddAnswers<CycleDesk>()
        .AddAnswers<EventDesk>()
        .AddAnswers<WebhookDesk>()
        .AddAnswers<DeadLetterDesk>()
        .AddAnswers<StatusDesk>()
        .AddAnswers<Retention>()
        .AddChore<Scheduler>()
        .AddChore<WebhookRelay>()
        .AddChore<ExchangeRelay>(when: setup.Deployment.Bus is not null)
        .AddChore<Gauges>()
        .AddChore<Purger>(when: setup.Deployment.Retention is not null)
        .Services.AddSingleton<Ledger>().AddSingleton<Mail>().AddSingleton<WebhookSender>().AddHostedService<Watchdog>();
}
