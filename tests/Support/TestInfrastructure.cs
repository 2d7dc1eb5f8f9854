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
    Func<string, Task> ControlBusAsync,
    DatabaseDisk Disk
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
                command => CallAsync(["control_bus", .. command.Split(' ')]),
                new DatabaseDisk(
                    async () => (await ReadAsync("mount_disk")).Trim(),
                    () => CallAsync("fill_disk"),
                    () => CallAsync("free_disk")
                )
            )
            : null;

    public async Task<string> NewDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var source = NpgsqlDataSource.Create(Database);
        await source.CreateCommand($"CREATE DATABASE {name}").ExecuteNonQueryAsync();
        return new NpgsqlConnectionStringBuilder(Database) { Database = name }.ToString();
    }

    /// <summary>A database whose tables are on <see cref="Disk"/>.</summary>
    public async Task<string> NewDatabaseOnSmallDiskAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var source = NpgsqlDataSource.Create(Database);
        if (
            await source.CreateCommand("SELECT 1 FROM pg_tablespace WHERE spcname = 'small'").ExecuteScalarAsync()
            is null
        )
        {
            await source
                .CreateCommand($"CREATE TABLESPACE small LOCATION '{await Disk.MountAsync()}'")
                .ExecuteNonQueryAsync();
        }

        await source.CreateCommand($"CREATE DATABASE {name} TABLESPACE small").ExecuteNonQueryAsync();
        return new NpgsqlConnectionStringBuilder(Database) { Database = name }.ToString();
    }

    /// <summary>Has the broker raise its memory alarm, or drop it again.</summary>
    public Task AlarmAsync(bool isRaised) =>
        ControlBusAsync($"set_vm_memory_high_watermark {(isRaised ? "absolute 1" : "0.4")}");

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

    private static string[] Calling(string[] call) =>
        ["-c", "source \"$0\" && \"$@\"", Path.Combine(Repository.Root, "tests/servers.sh"), .. call];

    private static Task<string> ReadAsync(params string[] call) => Programs.RunAsync("bash", Calling(call));

    /// <summary>Its output is not read, since a server that it starts would hold that open.</summary>
    private static async Task CallAsync(params string[] call)
    {
        using var shell = Process.Start("bash", Calling(call));
        await shell.WaitForExitAsync();
        if (shell.ExitCode != 0)
        {
            throw new InvalidOperationException($"{call[0]} failed.");
        }
    }
}

/// <summary>A small disk of PostgreSQL's, which can really be filled.</summary>
/// <param name="MountAsync">Gives its path, as the database sees it.</param>
internal sealed record DatabaseDisk(Func<Task<string>> MountAsync, Func<Task> FillAsync, Func<Task> FreeAsync);
