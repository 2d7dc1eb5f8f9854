using Planwright.Common.Messaging;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Messages;
using Planwright.Tests.Integration.Infrastructure;
using RabbitMQ.Client;

namespace Planwright.Tests.Integration;

/// <summary>The connection to RabbitMQ breaks at the worst moments.</summary>
public class BrokerTests(Servers servers)
{
    [Fact]
    public async Task A_queue_is_heard_again_after_a_break_while_it_was_being_declared()
    {
        using var wire = new Tripwire((await servers.BackboneAsync()).Bus);
        var broken = wire.BreakAtAsync(nameof(PlanSolved));

        await using var server = await ServeAsync(wire);
        await broken;

        await Loopback.ReadyAsync(server.Url);
        await SucceedsAsync(server, await server.Client.StartAsync(Tables.Bolts));
    }

    [Theory]
    [InlineData(nameof(BuildScenarios))]
    [InlineData(nameof(ScenariosBuilt))]
    [InlineData(nameof(StepProgressed))]
    public async Task A_run_goes_on_after_a_break_while_this_was_being_sent(string message)
    {
        using var wire = new Tripwire((await servers.BackboneAsync()).Bus);
        await using var server = await ServeAsync(wire);
        await Loopback.ReadyAsync(server.Url);
        var broken = wire.BreakAtAsync(message);

        var run = await server.Client.StartAsync(GeneratedTables.Endless, "--shortage-factor 100 --gap 0 --time-limit 2");
        await broken;

        await SucceedsAsync(server, run);
    }

    [Fact]
    public async Task The_way_to_each_queue_outlives_a_restart_of_the_broker()
    {
        var token = TestContext.Current.CancellationToken;
        var backbone = await servers.BackboneAsync();
        await using var server = await TestServer.StartAsync(usual => usual with { Bus = new(backbone.Bus) });
        await Loopback.ReadyAsync(server.Url);
        await using var connection = await backbone.ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(cancellationToken: token);

        // The broker refuses the first if the exchange is missing, and the second if it is of another sort.
        await Assert.AllAsync(Envelope.Types.Select(RabbitSetup.ExchangeName), async exchange =>
        {
            await channel.ExchangeDeclarePassiveAsync(exchange, token);
            await channel.ExchangeDeclareAsync(exchange, ExchangeType.Fanout, durable: true, autoDelete: false, cancellationToken: token);
        });
    }

    /// <summary>With so much patience the Coordinator never asks again, and a lost message shows.</summary>
    private static Task<TestServer> ServeAsync(Tripwire wire) =>
        TestServer.StartAsync(usual => usual with { Bus = wire.Address, Patience = TimeSpan.FromHours(1) });

    private static async Task SucceedsAsync(TestServer server, RunInfo run)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var ended = await server.Client.WaitAsync(run.Id, limit.Token);
        Assert.Equal((RunStatus.Succeeded, null), (ended.Status, ended.Failure));
    }
}
