using System.Diagnostics;
using Grpc.Net.Client;
using Planwright.Contracts.Client;
using Planwright.Tests.Support;

namespace Planwright.Benchmarks;

/// <summary>One batch of forecasts by each way in, against a tenth of it, on a server whose heap is capped.</summary>
internal static class LargeFeed
{
    private const int Items = 2500;
    private const int Horizon = 20;
    private const long HeapLimit = 1024L * 1024 * 1024;

    public static async Task RunAsync(string[] arguments)
    {
        var rows = Measure.Size(arguments, 1_000_000);
        Console.WriteLine($"The server's heap is capped at {HeapLimit >> 20} MB.");
        foreach (
            var (way, send) in new (string, Func<PlanwrightClient, string, int, Task>)[]
            {
                ("CSV", SendFileAsync),
                ("gRPC", StreamAsync),
            }
        )
        {
            var small = await FeedAsync(rows / 10, send);
            var large = await FeedAsync(rows, send);
            Report.Side($"{rows / 10:N0} rows by {way}", small);
            Report.Side($"{rows:N0} rows by {way}", large);
            Report.Ratio("Ten times the rows", large, small);
        }
    }

    private static IEnumerable<(int MadeIn, int Period, string Item, int Quantity)> Forecasts(int rows) =>
        from row in Enumerable.Range(0, rows)
        let edition = 1 + row / (Items * Horizon)
        select (edition, edition + row % Horizon, $"item-{row / Horizon % Items}", (int)(row * 7919L % 1000));

    private static async Task<Cost> FeedAsync(int rows, Func<PlanwrightClient, string, int, Task> send)
    {
        using var scratch = new TempFolder();
        var url = Loopback.FreeUrl();
        var streams = Loopback.FreeUrl();
        using var server = new ProgramProcess(
            ["serve", "--urls", url, "--grpc-url", streams, "--data", scratch["store"]],
            [new("DOTNET_GCHeapHardLimit", $"{HeapLimit:X}")]
        );
        await Loopback.ReadyAsync(server, url);
        using var client = new PlanwrightClient(url);
        await client.AddAsync(
            "large",
            Tables
                .None.With("settings", "name,value", "current_period,1", $"horizon,{Horizon}")
                .With(
                    "operations",
                    ["operation,item", .. Enumerable.Range(0, Items).Select(item => $"make-{item},item-{item}")]
                )
        );

        var before = server.ProcessorTime;
        var clock = Stopwatch.StartNew();
        await send(client, streams, rows);
        var cost = new Cost(clock.Elapsed.TotalSeconds, (server.ProcessorTime - before).TotalSeconds, server.PeakBytes);

        var stored = (await client.DatasetAsync("large")).Forecasts.Sum(row => row.Quantity);
        Report.Agreement(
            "What was sent and what is stored",
            Forecasts(rows).Sum(row => (double)row.Quantity),
            stored,
            0
        );
        return cost;
    }

    private static Task SendFileAsync(PlanwrightClient client, string _, int rows) =>
        client.FeedAsync(
            "large",
            "forecasts",
            [
                "made_in,period,item,quantity",
                .. Forecasts(rows).Select(row => $"{row.MadeIn},{row.Period},{row.Item},{row.Quantity}"),
            ]
        );

    private static async Task StreamAsync(PlanwrightClient _, string address, int rows)
    {
        using var channel = GrpcChannel.ForAddress(address);
        using var call = new Contracts.Streaming.Live.LiveClient(channel).Feed();
        await call.RequestStream.WriteAsync(new() { Header = new() { Dataset = "large" } });
        call.RequestStream.WriteOptions = new Grpc.Core.WriteOptions(Grpc.Core.WriteFlags.BufferHint);
        foreach (var (madeIn, period, item, quantity) in Forecasts(rows))
        {
            await call.RequestStream.WriteAsync(
                new()
                {
                    Forecast = new()
                    {
                        MadeIn = $"{madeIn}",
                        Period = $"{period}",
                        Item = item,
                        Quantity = quantity,
                    },
                }
            );
        }

        await call.RequestStream.CompleteAsync();
        await call;
    }
}
