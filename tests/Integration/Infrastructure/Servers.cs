using Planwright.Tests.Integration.Infrastructure;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

[assembly: AssemblyFixture(typeof(Servers))]

namespace Planwright.Tests.Integration.Infrastructure;

/// <summary>A real RabbitMQ and PostgreSQL: those that tests/with-servers.sh started, or else containers.</summary>
public sealed class Servers : IAsyncDisposable
{
    private readonly List<IAsyncDisposable> containers = [];
    private readonly Lazy<Task<TestInfrastructure>> backbone;

    public Servers() => backbone = new(async () => TestInfrastructure.OfScript ?? await StartContainersAsync());

    public async Task<string> NewDatabaseAsync() => await (await BackboneAsync()).NewDatabaseAsync();

    public async ValueTask DisposeAsync()
    {
        foreach (var container in containers)
        {
            await container.DisposeAsync();
        }
    }

    internal Task<TestInfrastructure> BackboneAsync() => backbone.Value;

    // Fixed ports, since a restarted container would otherwise get new ones.
    private async Task<TestInfrastructure> StartContainersAsync()
    {
        var rabbit = new RabbitMqBuilder("rabbitmq:4.1")
            .WithPortBinding(Loopback.FreePort(), RabbitMqBuilder.RabbitMqPort)
            .WithCreateParameterModifier(OnLoopback)
            .Build();
        var postgres = new PostgreSqlBuilder("postgres:17")
            .WithPortBinding(Loopback.FreePort(), PostgreSqlBuilder.PostgreSqlPort)
            .WithCreateParameterModifier(OnLoopback)
            .Build();
        containers.AddRange([rabbit, postgres]);
        await Task.WhenAll(rabbit.StartAsync(), postgres.StartAsync());
        return new(
            rabbit.GetConnectionString(),
            postgres.GetConnectionString(),
            () => RestartAsync(rabbit),
            () => RestartAsync(postgres),
            command => rabbit.ExecAsync(["rabbitmqctl", .. command.Split(' ')])
        );
    }

    private static async Task RestartAsync(DotNet.Testcontainers.Containers.IContainer container)
    {
        await container.StopAsync();
        await container.StartAsync();
    }

    private static void OnLoopback(Docker.DotNet.Models.CreateContainerParameters container)
    {
        foreach (var binding in container.HostConfig.PortBindings.Values.SelectMany(bindings => bindings))
        {
            binding.HostIP = "127.0.0.1";
        }
    }
}
