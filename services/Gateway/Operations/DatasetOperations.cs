using Grpc.Core;
using Planwright.Common.Documents;
using Planwright.Common.Rpc;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Requests;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Supply;
using Planwright.Gateway.Access;

namespace Planwright.Gateway.Operations;

/// <summary>What callers do with datasets and their feeds.</summary>
internal sealed class DatasetOperations(RpcClients clients, DocumentLibrary library, Caller caller)
{
    public Task<CheckReport> CheckAsync(IReadOnlyList<NamedFile> files, CancellationToken cancellation) =>
        caller.MaySomewhere(Role.Planner)
            ? SendAsync(new CheckFiles(), files, cancellation)
            : throw caller.Lacks(Role.Planner, "some dataset");

    /// <summary>Reads the files as an upload under this name would, and stores nothing.</summary>
    public Task<CheckReport> CheckForAsync(
        string name,
        IReadOnlyList<NamedFile> files,
        IReadOnlyList<MappingEntry>? mapping,
        CancellationToken cancellation
    )
    {
        caller.Require(Role.Planner, name);
        return SendAsync(new CheckFiles { Dataset = name, Mapping = mapping }, files, cancellation);
    }

    /// <param name="replaces">Whether it may undo feeds and closes.</param>
    public Task<UploadResult> UploadAsync(
        string name,
        IReadOnlyList<NamedFile> files,
        bool replaces,
        CancellationToken cancellation
    ) => UploadAsync(name, files, replaces, mapping: null, cancellation);

    /// <param name="mapping">Goes before any that is among the files, or is kept with the dataset.</param>
    public Task<UploadResult> UploadAsync(
        string name,
        IReadOnlyList<NamedFile> files,
        bool replaces,
        IReadOnlyList<MappingEntry>? mapping,
        CancellationToken cancellation
    ) =>
        SendAsync(
            new StoreFiles(name, replaces, caller.Acts(Role.Planner, name).By) { Mapping = mapping },
            files,
            cancellation
        );

    public async Task<IReadOnlyList<DatasetVersion>> ListAsync(CancellationToken cancellation) =>
        [
            .. (await clients.AskAsync(new ListVersions(null), cancellation)).Where(dataset =>
                caller.May(Role.Viewer, dataset.Name)
            ),
        ];

    public Task<IReadOnlyList<DatasetVersion>> ListVersionsAsync(string name, CancellationToken cancellation)
    {
        caller.Require(Role.Viewer, name);
        return clients.AskAsync(new ListVersions(name), cancellation);
    }

    public Task<VersionStamp> FindAsync(string name, int? version, CancellationToken cancellation)
    {
        caller.Require(Role.Viewer, name);
        return clients.AskAsync(new FindVersion(name, version), cancellation);
    }

    public async Task<Dataset> ReadAsync(string name, int? version, CancellationToken cancellation) =>
        await library.ReadAsync((await FindAsync(name, version, cancellation)).Document, cancellation);

    public async Task<DatasetVersion> FirmAsync(
        string name,
        IReadOnlyList<FirmRequest> starts,
        CancellationToken cancellation
    ) => (await clients.AskAsync(new SetFirmStarts(name, starts, caller.Acts(Role.Planner, name)), cancellation)).Info;

    public Task<DatasetVersion> RemoveCopyAsync(string name, CancellationToken cancellation) =>
        clients.AskAsync(new RemoveCopy(name, caller.Acts(Role.Planner, name)), cancellation);

    public Task<BatchInfo> FeedAsync(
        string name,
        IReadOnlyList<NamedFile> files,
        BatchOptions options,
        CancellationToken cancellation
    ) =>
        SendAsync(
            new FeedFiles(name, options, caller.Acts(Role.Feed, name).By, caller.May(Role.Planner, name)),
            files,
            cancellation
        );

    public Task<IReadOnlyList<FeedInfo>> ListFeedsAsync(string name, CancellationToken cancellation)
    {
        caller.Require(Role.Viewer, name);
        return clients.AskAsync(new ListFeeds(name), cancellation);
    }

    public Task<IReadOnlyList<BatchInfo>> ListBatchesAsync(
        string? name,
        BatchStatus? status,
        Paging page,
        CancellationToken cancellation
    ) =>
        clients.AskAsync(
            new ListBatches(
                caller.ScopeOf(Role.Viewer, Role.Feed) with
                {
                    Only = name,
                },
                status,
                page.Limit,
                page.Offset
            ),
            cancellation
        );

    public async Task<BatchInfo> FindBatchAsync(Guid id, CancellationToken cancellation) =>
        await clients.AskAsync(new FindBatch(id), cancellation) is var batch
        && caller.ScopeOf(Role.Viewer, Role.Feed).Covers(batch.Dataset)
            ? batch
            : throw PlanwrightException.NotFound($"There is no batch {id}.");

    /// <summary>A zip of its files, as they were sent.</summary>
    public async Task<byte[]> ReadBatchAsync(Guid id, CancellationToken cancellation) =>
        await library.ReadBytesAsync(ServiceName.Ingestion, (await FindBatchAsync(id, cancellation)).Id, cancellation);

    public async Task<BatchInfo> RetryBatchAsync(Guid id, CancellationToken cancellation)
    {
        var batch = await FindBatchAsync(id, cancellation);
        var retry = new RetryBatch(
            id,
            caller.Acts(Role.Feed, batch.Dataset).By,
            caller.May(Role.Planner, batch.Dataset)
        );
        return await clients.AskAsync(retry, cancellation);
    }

    private static IEnumerable<UploadPart> PartsOf(NamedFile file) =>
        Chunks
            .Of(file.Content)
            .Select(chunk => new UploadPart { Content = chunk })
            .Prepend(new UploadPart { FileName = file.Name });

    private async Task<TReply> SendAsync<TReply>(
        IUpload<TReply> request,
        IReadOnlyList<NamedFile> files,
        CancellationToken cancellation
    )
    {
        return RpcSerializer.Open<TReply>(await clients.CallAsync(ServiceName.Ingestion, StreamAsync, cancellation));

        async Task<Answer> StreamAsync(CallInvoker invoker, CallOptions options)
        {
            using var upload = new Datasets.DatasetsClient(invoker).Upload(options);
            foreach (
                var part in files.SelectMany(PartsOf).Prepend(new UploadPart { Request = RpcSerializer.Pack(request) })
            )
            {
                await upload.RequestStream.WriteAsync(part, CancellationToken.None);
            }

            await upload.RequestStream.CompleteAsync();
            return await upload;
        }
    }
}
