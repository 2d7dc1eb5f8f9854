using System.Text.Json;
using Grpc.Core;
using Planwright.Common.Documents;
using Planwright.Common.Rpc;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Options;
using Planwright.Contracts.Rpc;
using Planwright.Contracts.Text;
using Planwright.Gateway.Results;

namespace Planwright.Gateway;

/// <summary>The platform's operations. The REST routes and the embedded commands both go through these.</summary>
internal sealed class Planner(RpcClients clients, DocumentLibrary library) : IPlanner
{
    public async Task<CheckReport> CheckAsync(IReadOnlyList<NamedFile> files, CancellationToken cancellation)
    {
        var reply = await SendAsync(null, files, cancellation);
        return new(reply.Faults.ToApi(), reply.Warnings.ToApi(), new SortedDictionary<string, int>(reply.Rows, StringComparer.Ordinal));
    }

    public async Task<UploadResult> UploadAsync(string name, IReadOnlyList<NamedFile> files, CancellationToken cancellation)
    {
        var reply = await SendAsync(name, files, cancellation);
        return new(reply.Stored?.ToApi(), reply.Faults.ToApi(), reply.Warnings.ToApi());
    }

    /// <summary>Every version of one dataset; or, with no name, the latest version of each.</summary>
    public async Task<IReadOnlyList<DatasetVersion>> ListVersionsAsync(string? name, CancellationToken cancellation)
    {
        var request = name is null ? new ListVersionsRequest() : new ListVersionsRequest { Name = name };
        var list = await IngestionAsync((client, call) => client.ListAsync(request, call).ResponseAsync, cancellation);
        return name is not null && list.Versions.Count == 0
            ? throw new RunFailedException(FailureKind.NotFound, $"There is no dataset {name.Quoted()}.")
            : [.. list.Versions.Select(version => version.ToApi())];
    }

    public async Task<RunInfo> StartAsync(RunRequest request, CancellationToken cancellation)
    {
        var wanted = new FindVersionRequest { Name = request.Dataset ?? "" };
        if (request.Version is { } number)
        {
            wanted.Version = number;
        }

        var version = await IngestionAsync((client, call) => client.FindAsync(wanted, call).ResponseAsync, cancellation);
        var (options, policies) = Policies.Resolve(
            request.Command,
            Policies.Merge(version.Options.Concat(AsText(request.Options))),
            [.. request.Policies?.Select(policy => new Policy(policy.Key, Policies.Merge(AsText(policy.Value)))) ?? []]);
        var order = new StartRunRequest
        {
            Id = Guid.CreateVersion7().ToString(),
            Command = request.Command.Spelt(),
            Dataset = version.Name,
            Version = version.Version,
            DatasetDocument = version.Document,
            Options = { options },
            Policies = { policies.Select(ToRecord) },
        };
        return (await CoordinatorAsync((client, call) => client.StartAsync(order, call), cancellation)).ToApi();
    }

    public async Task<RunInfo> FollowAsync(Guid run, int afterRevision, TimeSpan wait, CancellationToken cancellation)
    {
        var request = new GetRunRequest { Id = run.ToString(), AfterRevision = afterRevision, WaitMs = (int)wait.TotalMilliseconds };
        return (await CoordinatorAsync((client, call) => client.GetAsync(request, call), cancellation)).ToApi();
    }

    public async Task<IReadOnlyList<RunInfo>> ListRunsAsync(int limit, int offset, CancellationToken cancellation)
    {
        var list = await CoordinatorAsync((client, call) => client.ListAsync(new() { Limit = limit, Offset = offset }, call), cancellation);
        return [.. list.Runs.Select(run => run.ToApi())];
    }

    public async Task<RunInfo> CancelAsync(Guid run, CancellationToken cancellation) =>
        (await CoordinatorAsync((client, call) => client.CancelAsync(new() { Id = run.ToString() }, call), cancellation)).ToApi();

    public async Task<NamedFile> FetchAsync(Guid run, string file, CancellationToken cancellation)
    {
        var record = await CoordinatorAsync((client, call) => client.GetAsync(new() { Id = run.ToString() }, call), cancellation);
        return (await new ResultLoader(library, cancellation).LoadAsync(record)).Render(file);
    }

    private static IEnumerable<KeyValuePair<string, string>> AsText(IReadOnlyDictionary<string, JsonElement>? options) =>
        from option in options ?? new Dictionary<string, JsonElement>()
        where option.Value.ValueKind != JsonValueKind.Null
        select KeyValuePair.Create(option.Key, AsText(option.Value));

    private static string AsText(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? string.Join(',', value.EnumerateArray()) : $"{value}";

    private static PolicyRecord ToRecord(Policy policy) => new()
    {
        Name = policy.Name,
        Options = { policy.Options.ToDictionary() },
        Curve = policy.Point?.Curve ?? "",
        SweptOption = policy.Point?.Option ?? "",
    };

    private Task<UploadReply> SendAsync(string? name, IReadOnlyList<NamedFile> files, CancellationToken cancellation) => IngestionAsync(
        async (client, call) =>
        {
            IEnumerable<UploadPart> parts = name is null ? [] : [new UploadPart { StoreAs = name }];
            using var upload = client.Upload(call);
            foreach (var part in parts.Concat(files.SelectMany(PartsOf)))
            {
                await upload.RequestStream.WriteAsync(part);
            }

            await upload.RequestStream.CompleteAsync();
            return await upload;
        },
        cancellation);

    private static IEnumerable<UploadPart> PartsOf(NamedFile file) =>
        Chunks.Of(file.Content).Select(chunk => new UploadPart { Content = chunk }).Prepend(new UploadPart { FileName = file.Name });

    private Task<T> IngestionAsync<T>(Func<Datasets.DatasetsClient, CallOptions, Task<T>> call, CancellationToken cancellation) =>
        clients.CallAsync(ServiceName.Ingestion, (invoker, options) => call(new(invoker), options), cancellation);

    private Task<T> CoordinatorAsync<T>(Func<Runs.RunsClient, CallOptions, AsyncUnaryCall<T>> call, CancellationToken cancellation) =>
        clients.CallAsync(ServiceName.Coordinator, (invoker, options) => call(new(invoker), options).ResponseAsync, cancellation);
}
