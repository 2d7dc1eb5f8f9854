using System.Data.Common;
using Dapper;
using DbUp;
using Npgsql;
using Planwright.Common.Hosting;
using Planwright.Common.Storage.Backup;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Common.Storage;

internal sealed class PostgresDatabase : IDatabase
{
    // A silent database shows only by these timeouts. With little patience they shrink, but a busy one must still pass.
    private const int ShortestConnectSeconds = 3;
    private const int ShortestCommandSeconds = 10;

    private readonly ServiceName owner;
    private readonly string schema;
    private readonly string connectionString;
    private readonly NpgsqlDataSource source;

    public PostgresDatabase(StoreAddress.Postgres location, ServiceName owner, TimeSpan? patience)
    {
        this.owner = owner;
        schema = owner.Spelt().Replace('-', '_');
        var settings = new NpgsqlConnectionStringBuilder(location.ConnectionString) { SearchPath = schema };
        settings.ApplicationName ??= $"planwright-{owner.Spelt()}";

        // Npgsql's own 100 for each service would together exceed the 100 that a server allows in all.
        settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : PoolSizeOf(owner);
        if (patience?.TotalSeconds is { } connecting && !settings.ShouldSerialize("Timeout"))
        {
            settings.Timeout = (int)Math.Clamp(connecting, ShortestConnectSeconds, settings.Timeout);
        }

        // Migrations keep the usual time for a statement.
        connectionString = settings.ToString();
        if (patience?.TotalSeconds is { } seconds && !settings.ShouldSerialize("Command Timeout"))
        {
            settings.CommandTimeout = (int)Math.Clamp(seconds, ShortestCommandSeconds, settings.CommandTimeout);
        }

        source = NpgsqlDataSource.Create(settings);
    }

    public async Task MigrateAsync(MigrationSet scripts, CancellationToken cancellation)
    {
        // Replicas start together. The lock lets one of them migrate, and ends with this unpooled connection.
        await using var guard = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false }.ToString()
        );
        await guard.OpenAsync(cancellation);
        await guard.ExecuteAsync("SELECT pg_advisory_lock(hashtext(@schema))", new { schema }, commandTimeout: 0);
        await guard.ExecuteAsync($"CREATE SCHEMA IF NOT EXISTS {schema}");
        StoreMigrations.Apply(DeployChanges.To.PostgresqlDatabase(connectionString, schema), scripts, owner);
    }

    public async Task<DbConnection> OpenAsync(CancellationToken cancellation) =>
        await source.OpenConnectionAsync(cancellation);

    /// <summary>
    /// A plain vacuum blocks nobody. It frees the space for new rows, and shortens a file only where its end is empty.
    /// </summary>
    public async Task<bool> ReclaimAsync(CancellationToken cancellation)
    {
        await using var connection = await OpenAsync(cancellation);
        foreach (var table in (await StoreContents.ReadAsync(connection)).Tables)
        {
            await connection.ExecuteAsync(
                new CommandDefinition(
                    $"VACUUM (SKIP_LOCKED) {table}",
                    commandTimeout: 0,
                    cancellationToken: cancellation
                )
            );
        }

        return false;
    }

    public Task<IDisposable?> TakeTurnToWriteAsync(CancellationToken cancellation) =>
        Task.FromResult<IDisposable?>(null);

    public void Dispose() => source.Dispose();

    /// <summary>A worker needs a connection only for a moment at each end of a step.</summary>
    private static int PoolSizeOf(ServiceName service) =>
        service switch
        {
            ServiceName.Coordinator => 10,
            ServiceName.Ingestion => 6,
            ServiceName.Gateway => 4,
            _ => 3,
        };
}
