using System.Diagnostics;
using System.Text;
using Npgsql;
using Planwright.Common.Messaging;
using RabbitMQ.Client;

namespace Planwright.Tests.Support;

/// <summary>A real RabbitMQ and PostgreSQL, with the means to crash each and bring it back.</summary>
/// <param name="ControlBusAsync">Runs a command of rabbitmqctl.</param>
internal sealed record TestInfrastructure(
    string Bus,
    string Database,
    Func<Task> CrashBusAsync,
    Func<Task> CrashDatabaseAsync,
    Func<string, Task> ControlBusAsync
)
{
    /// <summary>Those that tests/with-servers.sh started; null if it did not.</summary>
    public static TestInfrastructure? OfScript =>
        (Environment.GetEnvironmentVariable("TEST_BUS"), Environment.GetEnvironmentVariable("TEST_DATABASE"))
            is ({ } bus, { } database)
            ? new(
                bus,
                database,
                () => CallAsync("crash_bus"),
                () => CallAsync("crash_database"),
                command => CallAsync(["control_bus", .. command.Split(' ')])
            )
            : null;

    public async Task<string> NewDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var source = NpgsqlDataSource.Create(Database);
        await source.CreateCommand($"CREATE DATABASE {name}").ExecuteNonQueryAsync();
        return new NpgsqlConnectionStringBuilder(Database) { Database = name }.ToString();
    }

    /// <summary>Shuts all clients out of one database, or lets them in again.</summary>
    public async Task AdmitAsync(string database, bool isOpen)
    {
        var name = new NpgsqlConnectionStringBuilder(database).Database;
        await using var source = NpgsqlDataSource.Create(Database);
        await source.CreateCommand($"ALTER DATABASE {name} ALLOW_CONNECTIONS {isOpen}").ExecuteNonQueryAsync();
        await source
            .CreateCommand(
                $"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}' AND NOT {isOpen}"
            )
            .ExecuteNonQueryAsync();
    }

    public Task<IConnection> ConnectAsync() =>
        new Broker(new Uri(Bus), new()).ConnectAsync("test", CancellationToken.None);

    /// <summary>Feeds a batch as a program in any language would, and returns once the broker has it.</summary>
    public async Task PublishAsync(string json)
    {
        await using var connection = await ConnectAsync();
        await using var channel = await connection.CreateChannelAsync(new CreateChannelOptions(true, true));
        await channel.BasicPublishAsync(
            "planwright.feeds",
            "",
            mandatory: true,
            new BasicProperties { Persistent = true },
            Encoding.UTF8.GetBytes(json)
        );
    }

    private static async Task CallAsync(params string[] call)
    {
        using var shell = Process.Start(
            "bash",
            ["-c", "source \"$0\" && \"$@\"", Path.Combine(Repository.Root, "tests/servers.sh"), .. call]
        );
        await shell.WaitForExitAsync();
        if (shell.ExitCode != 0)
        {
            throw new InvalidOperationException($"{call[0]} failed.");
        }
    }
}
