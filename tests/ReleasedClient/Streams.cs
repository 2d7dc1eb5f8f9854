using Grpc.Core;
using Grpc.Net.Client;
using Planwright.Contracts.Api;
using Planwright.Contracts.Streaming;

namespace Planwright.ReleasedClient;

/// <summary>The gRPC streams, on the dataset that <see cref="Journey"/> leaves behind.</summary>
internal sealed class Streams(string url, string key) : IDisposable
{
    private readonly GrpcChannel channel = GrpcChannel.ForAddress(url);

    private CallOptions SignedIn => new([new("authorization", $"Bearer {key}")], DateTime.UtcNow.AddMinutes(1));

    /// <param name="events">As the REST client read them.</param>
    public async Task WatchAsync(IReadOnlyList<PlatformEvent> events)
    {
        var request = new WatchRequest { After = 0, Dataset = Journey.Dataset };
        using var call = new Live.LiveClient(channel).Watch(request, SignedIn);
        foreach (var expected in events)
        {
            Expect.That(await call.ResponseStream.MoveNext());
            var streamed = call.ResponseStream.Current;
            Expect.Equal(expected.Position, streamed.Position);
            Expect.Equal(expected.Type, streamed.Type);
            Expect.Equal(expected.At, streamed.At.ToDateTimeOffset());
            Expect.Equal($"{expected.Run}", streamed.Run);
            Expect.Equal($"{expected.Period}", streamed.Period);
        }
    }

    public async Task FeedAsync()
    {
        var accepted = await SendAsync(
            new()
            {
                Forecast = new()
                {
                    Period = "27",
                    Item = "bolt",
                    Quantity = 22,
                    StdDev = 3,
                },
            },
            new()
            {
                Demand = new()
                {
                    Period = "26",
                    Item = "bolt",
                    Quantity = 19,
                },
            },
            new()
            {
                StockCount = new()
                {
                    Period = "26",
                    Item = "bolt",
                    Quantity = 24,
                },
            },
            new()
            {
                Production = new()
                {
                    Period = "26",
                    Operation = "make",
                    Planned = 20,
                    Actual = 19,
                },
            },
            new()
            {
                Receipt = new()
                {
                    Period = "27",
                    Item = "bolt",
                    Quantity = 5,
                },
            }
        );
        Expect.Equal("[ ]", $"{accepted.Faults}");
        Expect.That(accepted is { Accepted: true, Repeat: false, Version: > 1 });

        var rejected = await SendAsync(
            new FeedPart
            {
                Demand = new()
                {
                    Period = "26",
                    Item = "nut",
                    Quantity = 1,
                },
            }
        );
        Expect.That(rejected is { Accepted: false, Faults: [{ Table: "demand_history", Row: 1, Column: "item" }] });
    }

    public void Dispose() => channel.Dispose();

    private async Task<FeedReply> SendAsync(params FeedPart[] rows)
    {
        using var call = new Live.LiveClient(channel).Feed(SignedIn);
        await call.RequestStream.WriteAsync(new FeedPart { Header = new() { Dataset = Journey.Dataset } });
        foreach (var row in rows)
        {
            await call.RequestStream.WriteAsync(row);
        }

        await call.RequestStream.CompleteAsync();
        return await call;
    }
}
