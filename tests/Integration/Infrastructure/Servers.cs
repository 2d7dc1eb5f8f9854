using Npgsql;
using Planwright.Tests.Integration.Infrastructure;
using Testcontainers.PostgreSql;
using Testcontainers.RabbitMq;

[assembly: AssemblyFixture(typeof(Servers))]

// Six processes and a broker already fill a small machine.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace Planwright.Tests.Integration.Infrastructure;

/// <summary>A real RabbitMQ and PostgreSQL: those that tests/with-servers.sh started, or else containers.</summary>
public sealed class Servers : IAsyncDisposable
{
    private readonly List<IAsyncDisposable> containers = [];
    private readonly Lazy<Task<(string Bus, string Database)>> addresses;

    public Servers() => addresses = new(StartAsync);

    public async Task<string> BusAsync() => (await addresses.Value).Bus;

    public async Task<string> NewDatabaseAsync()
    {
        var server = (await addresses.Value).Database;
        var name = $"test_{Guid.NewGuid():N}";
        await using var source = NpgsqlDataSource.Create(server);
        await source.CreateCommand($"CREATE DATABASE {name}").ExecuteNonQueryAsync();
        return new NpgsqlConnectionStringBuilder(server) { Database = name }.ToString();
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var container in containers)
        {
            await container.DisposeAsync();
        }
    }

    private async Task<(string, string)> StartAsync()
    {
        var bus = Environment.GetEnvironmentVariable("TEST_BUS");
        var database = Environment.GetEnvironmentVariable("TEST_DATABASE");
        if (bus is not null && database is not null)
        {
            return (bus, database);
        }

        var rabbit = new RabbitMqBuilder("rabbitmq:4.1").WithCreateParameterModifier(OnLoopback).Build();
        var postgres = new PostgreSqlBuilder("postgres:17").WithCreateParameterModifier(OnLoopback).Build();
        containers.AddRange([rabbit, postgres]);
        await Task.WhenAll(rabbit.StartAsync(), postgres.StartAsync());
        return (rabbit.GetConnectionString(), postgres.GetConnectionString());
    }

    private static void OnLoopback(Docker.DotNet.Models.CreateContainerParameters container)
    {
        foreach (var binding in container.HostConfig.PortBindings.Values.SelectMany(bindings => bindings))
        {
            binding.HostIP = "127.0.0.1";
        }
    }
}
