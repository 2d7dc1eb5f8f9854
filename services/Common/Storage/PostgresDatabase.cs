using System.Data.Common;
using Dapper;
using DbUp;
using Npgsql;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Common.Storage;

internal sealed class PostgresDatabase : IDatabase
{
    private const int UsualPoolSize = 10;

    private readonly ServiceName owner;
    private readonly string schema;
    private readonly string connectionString;
    private readonly NpgsqlDataSource source;

    public PostgresDatabase(StoreAddress.Postgres location, ServiceName owner)
    {
        this.owner = owner;
        schema = owner.Spelt().Replace('-', '_');
        var settings = new NpgsqlConnectionStringBuilder(location.ConnectionString) { SearchPath = schema };

        // Npgsql's own 100 for each service would together exceed the 100 that a server allows in all.
        settings.MaxPoolSize = settings.ShouldSerialize("Maximum Pool Size") ? settings.MaxPoolSize : UsualPoolSize;
        connectionString = settings.ToString();
        source = NpgsqlDataSource.Create(connectionString);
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

    public Task<IDisposable?> TakeTurnToWriteAsync(CancellationToken cancellation) =>
        Task.FromResult<IDisposable?>(null);

    public void Dispose() => source.Dispose();
}
