using System.Text;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.Extensions.DependencyInjection;
using Planwright.Common.Documents;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Streaming;
using Planwright.Contracts.Supply;

namespace Planwright.Tests.Integration.Live;

public sealed class FeedTests : ServedTests
{
    [Theory]
    [InlineData("?table=demand_history", "text/csv", "Period;SKU;Qty\n1;bolt;12,5\n")]
    [InlineData("?table=demand_history", "application/json", """[{ "period": 1, "item": "bolt", "quantity": 12.5 }]""")]
    [InlineData(
        "",
        "application/json",
        """{ "demand_history": [{ "period": "1", "item": "bolt", "quantity": 12.5, "note": null }] }"""
    )]
    public async Task A_batch_makes_one_version_however_often_it_is_sent(string query, string type, string body)
    {
        var responses = await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(_ =>
                    Server.Http.PostAsync(
                        $"datasets/bolts/batches{query}",
                        new StringContent(body, Encoding.UTF8, type),
                        Token
                    )
                )
        );

        Assert.Equal([200, 200, 200, 201], responses.Select(response => (int)response.StatusCode).Order());
        Assert.Equal(2, Assert.Single(await Client.ListDatasetsAsync(Token)).Version);
        Assert.Equal(12.5, Assert.Single((await Client.DatasetAsync(Bolts)).DemandHistory).Quantity);
    }

    [Fact]
    public async Task A_late_repeat_does_not_undo_a_correction()
    {
        await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,100"]);
        await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,10"]);
        var repeat = await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,100"]);

        Assert.Equal((true, 2), (repeat.Repeat, repeat.Version));
        Assert.Equal(10, Assert.Single((await Client.DatasetAsync(Bolts)).DemandHistory).Quantity);
    }

    [Fact]
    public async Task A_key_tells_a_repeat_from_the_same_rows_again_and_cannot_be_reused()
    {
        foreach (var key in new[] { "monday", "monday", "tuesday" })
        {
            await Client.FeedAsync(
                Bolts,
                "demand_history",
                [Quantities, "1,bolt,3"],
                new() { Key = key, Mode = FeedMode.Add }
            );
        }

        var reused = await Client.FeedAsync(
            Bolts,
            "demand_history",
            [Quantities, "1,bolt,4"],
            new() { Key = "monday", Mode = FeedMode.Add }
        );

        Assert.Contains("had other content", Assert.Single(reused.Faults).Cause);
        Assert.Equal(6, Assert.Single((await Client.DatasetAsync(Bolts)).DemandHistory).Quantity);
    }

    [Fact]
    public async Task An_empty_key_is_no_key()
    {
        await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,3"], new() { Key = "" });

        Assert.Equal(
            3,
            (await Client.FeedAsync(Bolts, "demand_history", [Quantities, "1,bolt,4"], new() { Key = "" })).Version
        );
    }

    [Fact]
    public async Task A_rejected_batch_changes_nothing_and_is_kept_announced_and_can_be_retried()
    {
        var rows = Tables.None.With("demand_history", Quantities, "1,bolt,5").With("forecasts", Quantities, "2,nut,5");
        var rejected = await Client.FeedAsync(Bolts, rows.Files, cancellation: Token);
        var again = await Client.FeedAsync(Bolts, rows.Files, cancellation: Token);

        Assert.StartsWith("forecasts, row 2, column item: Unknown item \"nut\".", $"{Assert.Single(rejected.Faults)}");
        Assert.Equal(
            [rejected.Id],
            (await Client.ListBatchesAsync(Bolts, Token)).Select(batch => batch.Id).Union([again.Id])
        );
        Assert.Equal(1, Assert.Single(await Client.ListDatasetsAsync(Token)).Version);
        Assert.Equal(
            rejected.Id,
            (await Client.EventsAsync(happened => happened.Type == EventTypes.BatchRejected))[^1].Batch
        );
        Assert.Equal(
            Zip.Pack(rows.Files).Length,
            (await Server.Http.GetByteArrayAsync($"batches/{rejected.Id}/files", Token)).Length
        );

        await Client.AddAsync(Bolts, Tables.Bolts.Plus("items", "nut,1").Plus("stock", "nut,1"));

        Assert.Equal(3, (await Server.PostAsync<BatchInfo>($"batches/{rejected.Id}/retry")).Version);
        Assert.Empty(await Server.GetAsync<BatchInfo[]>("batches?status=rejected"));
        Assert.Equal(
            ["demand_history", "forecasts"],
            (await Server.GetAsync<FeedInfo[]>("datasets/bolts/feeds")).Select(feed => feed.Table)
        );
    }

    [Fact]
    public async Task An_upload_does_not_undo_feeds_unless_it_is_meant_to()
    {
        await Client.FeedAsync(Bolts, "stock", ["item,on_hand", "bolt,7"]);

        Assert.Equal(FailureKind.Conflict, (await RefusedAsync(() => Client.AddAsync(Bolts, Tables.Bolts))).Kind);
        Assert.Equal(
            3,
            (await Client.ReplaceAsync(Bolts, [await Client.ExportAsync(Bolts, Token)], Token)).Dataset.Version
        );
        Assert.Equal(7, (await Client.DatasetAsync(Bolts)).Network.Points[0].OnHand);
    }

    [Fact]
    public async Task A_stream_is_one_batch()
    {
        var reply = await StreamAsync(
            new()
            {
                Forecast = new()
                {
                    Period = "2",
                    Item = "bolt",
                    Quantity = 1.234,
                    StdDev = 2,
                },
            },
            new()
            {
                StockCount = new()
                {
                    Period = "1",
                    Item = "bolt",
                    Quantity = 4,
                },
            },
            new()
            {
                Production = new()
                {
                    Period = "1",
                    Operation = "make",
                    Planned = 9,
                    Actual = 8,
                },
            },
            new()
            {
                Demand = new()
                {
                    Period = "1",
                    Item = "bolt",
                    Quantity = 11,
                },
            }
        );
        var dataset = await Client.DatasetAsync(Bolts);

        Assert.Equal((true, 2), (reply.Accepted, reply.Version));
        Assert.Equal(new Forecast(0, At(2), At(1), 1.234, 2), dataset.Forecasts[^1]);
        Assert.Equal(
            (4, 8, 11),
            (dataset.Network.Points[0].OnHand, dataset.ProductionHistory[0].Actual, dataset.DemandHistory[0].Quantity)
        );
    }

    [Fact]
    public async Task A_stream_with_a_faulty_row_names_it()
    {
        var reply = await StreamAsync(
            new()
            {
                Demand = new()
                {
                    Period = "1",
                    Item = "bolt",
                    Quantity = 1,
                },
            },
            new()
            {
                Demand = new()
                {
                    Period = "2",
                    Item = "bolt",
                    Quantity = double.NaN,
                },
            }
        );

        Assert.Equal((false, 2, "quantity"), (reply.Accepted, reply.Faults[0].Row, reply.Faults[0].Column));
    }

    [Fact]
    public async Task A_stream_that_breaks_off_stores_nothing()
    {
        using var channel = GrpcChannel.ForAddress(Server.GrpcUrl);
        using (var call = new Contracts.Streaming.Live.LiveClient(channel).Feed(cancellationToken: Token))
        {
            await call.RequestStream.WriteAsync(new() { Header = new() { Dataset = Bolts } }, Token);
            await call.RequestStream.WriteAsync(
                new()
                {
                    Demand = new()
                    {
                        Period = "1",
                        Item = "bolt",
                        Quantity = 1,
                    },
                },
                Token
            );
        }

        Assert.Equal(
            2,
            (
                await StreamAsync(
                    new FeedPart
                    {
                        Demand = new()
                        {
                            Period = "2",
                            Item = "bolt",
                            Quantity = 1,
                        },
                    }
                )
            ).Version
        );
        Assert.Single(await Client.ListBatchesAsync(Bolts, Token));
    }

    [Fact]
    public async Task A_stream_that_falls_silent_is_ended_and_stores_nothing()
    {
        await using var server = await TestServer.StartAsync(adjust: services =>
            services.AddSingleton<TimeProvider, RacingClock>()
        );
        await server.Client.AddAsync(Bolts, Tables.Bolts);
        using var channel = GrpcChannel.ForAddress(server.GrpcUrl);
        using var call = new Contracts.Streaming.Live.LiveClient(channel).Feed(cancellationToken: Token);

        await call.RequestStream.WriteAsync(new() { Header = new() { Dataset = Bolts } }, Token);

        Assert.Equal(
            StatusCode.DeadlineExceeded,
            (await Assert.ThrowsAsync<RpcException>(async () => await call)).StatusCode
        );
        Assert.Empty(await server.Client.ListBatchesAsync(Bolts, Token));
    }

    private async Task<FeedReply> StreamAsync(params FeedPart[] rows)
    {
        using var channel = GrpcChannel.ForAddress(Server.GrpcUrl);
        using var call = new Contracts.Streaming.Live.LiveClient(channel).Feed(cancellationToken: Token);
        foreach (var part in rows.Prepend(new() { Header = new() { Dataset = Bolts } }))
        {
            await call.RequestStream.WriteAsync(part, Token);
        }

        await call.RequestStream.CompleteAsync();
        return await call;
    }

    private sealed class RacingClock : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, dueTime > TimeSpan.Zero ? dueTime / 15 : dueTime, period);
    }
}
