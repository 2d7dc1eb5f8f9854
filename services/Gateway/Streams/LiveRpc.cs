using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Microsoft.AspNetCore.RateLimiting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Streaming;
using Planwright.Contracts.Text;
using Planwright.Gateway.Access;
using Planwright.Gateway.Http;
using Planwright.Gateway.Operations;

namespace Planwright.Gateway.Streams;

/// <summary>The public gRPC streams.</summary>
internal sealed class LiveRpc(DatasetOperations datasets, EventOperations events, Caller caller) : Live.LiveBase
{
    [EnableRateLimiting(RateLimits.Files)]
    public override Task<FeedReply> Feed(IAsyncStreamReader<FeedPart> requestStream, ServerCallContext context) => WithStatusAsync(async () =>
    {
        var cancellation = context.CancellationToken;
        var header = await requestStream.MoveNext(cancellation) && requestStream.Current.Header is { } first
            ? first
            : throw RunFailedException.BadInput("A feed begins with its header.");
        caller.Require(Role.Feed, header.Dataset);
        var options = new BatchOptions
        {
            Key = header.Key is "" ? null : header.Key,
            Mode = header.Add ? FeedMode.Add : null,
            Closes = Asked.APeriod("closes", header.Closes),
        };

        using var rows = new StreamedRows();
        await foreach (var part in requestStream.ReadAllAsync(cancellation))
        {
            rows.Add(part);
        }

        var batch = await datasets.FeedAsync(header.Dataset, rows.Files(), options, cancellation);
        return new FeedReply
        {
            Batch = $"{batch.Id}",
            Accepted = batch.Status == BatchStatus.Accepted,
            Repeat = batch.Repeat,
            Version = batch.Version ?? 0,
            Faults = { batch.Faults.Select(ToMessage) },
            Warnings = { batch.Warnings.Select(ToMessage) },
        };
    });

    public override Task Watch(WatchRequest request, IServerStreamWriter<LiveEvent> responseStream, ServerCallContext context) =>
        WithStatusAsync<bool>(async () =>
        {
            var dataset = request.Dataset is "" ? null : request.Dataset;
            var start = await events.StartAsync(request.HasAfter ? request.After : null, dataset, context.CancellationToken);
            await context.WriteResponseHeadersAsync([new("position", $"{start}")]);
            await foreach (var happened in events.WatchAsync(start, dataset, context.GetHttpContext()).SelectMany(page => page.Events))
            {
                await responseStream.WriteAsync(ToMessage(happened), context.CancellationToken);
            }

            throw new RunFailedException(FailureKind.ServiceFailed, "The stream has ended. Resume it from the last position.");
        });

    private static async Task<T> WithStatusAsync<T>(Func<Task<T>> call)
    {
        try
        {
            return await call();
        }
        catch (RunFailedException refusal)
        {
            var code = refusal.Failure.Kind switch
            {
                FailureKind.BadInput => StatusCode.InvalidArgument,
                FailureKind.NotFound => StatusCode.NotFound,
                FailureKind.Forbidden => StatusCode.PermissionDenied,
                FailureKind.Conflict => StatusCode.OutOfRange,
                _ => StatusCode.Unavailable,
            };
            throw new RpcException(new Status(code, refusal.Message));
        }
    }

    private static FeedFinding ToMessage(Finding finding)
    {
        var message = new FeedFinding { Table = finding.Table, Column = $"{finding.Column}", Cause = finding.Cause, Mend = finding.Mend };
        if (finding.Row is { } row)
        {
            message.Row = row;
        }

        return message;
    }

    private static LiveEvent ToMessage(PlatformEvent happened) => new()
    {
        Position = happened.Position,
        Type = happened.Type,
        At = Timestamp.FromDateTimeOffset(happened.At),
        Text = happened.Text,
        Dataset = $"{happened.Dataset}",
        By = $"{happened.By}",
        Version = happened.Version ?? 0,
        Period = $"{happened.Period}",
        Run = $"{happened.Run}",
        Batch = $"{happened.Batch}",
        Status = $"{happened.Status?.Spelt()}",
        Stage = $"{happened.Stage}",
    };
}
