using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Rpc;

namespace Planwright.Ingestion;

/// <summary>Reads and checks datasets, and keeps their versions.</summary>
internal sealed class IngestionService : IService
{
    public ServiceName Name => ServiceName.Ingestion;

    public void Register(ServiceSetup setup) => setup
        .AddStore()
        .AddRpc<DatasetsRpc>(Datasets.BindService)
        .Services.AddSingleton<VersionStore>();
}
