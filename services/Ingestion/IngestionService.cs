using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Messages;
using Planwright.Contracts.Rpc;

namespace Planwright.Ingestion;

/// <summary>Reads and checks datasets and their feeds, and keeps their versions.</summary>
internal sealed class IngestionService : IService
{
    public ServiceName Name => ServiceName.Ingestion;

    public void Register(ServiceSetup setup) =>
        setup
            .AddStore(forgetsItself: true)
            .AddAnnouncements()
            .AddRpc<DatasetsRpc>(Datasets.BindService)
            .AddAnswers<DatasetRequestHandler>()
            .AddAnswers<VersionRequestHandler>()
            .AddAnswers<BatchRepository>()
            .AddAnswers<BatchProcessor>()
            .AddAnswers<ReleaseRequestHandler>()
            .AddAnswers<EditRequestHandler>()
            .AddAnswers<EditRepository>()
            .AddAnswers<SeenLineRepository>()
            .AddAnswers<VersionPurger>()
            .AddStep<RollForward, RollForwardStep>()
            .AddAnswers<ExpectedFeedRepository>()
            .AddPeriodicWorker<FeedWatch>()
            .AddPeriodicWorker<FeedQueue>(when: setup.Deployment.Bus is not null)
            .AddPeriodicWorker<VersionConverter>()
            .Services.AddSingleton<PartRepository>()
            .AddSingleton<ReleaseRepository>()
            .AddSingleton<ChangePreviews>()
            .AddSingleton<OriginalFiles>()
            .AddSingleton<VersionStore>();
}
