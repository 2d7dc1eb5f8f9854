using System.Data.Common;
using Dapper;
using Planwright.Common.Hosting;
using Planwright.Contracts;

namespace Planwright.Common.Storage.Backup;

/// <summary>A connection to each service's store, all of which see the same instant.</summary>
internal sealed class Snapshot : IAsyncDisposable
{
    private readonly List<IDatabase> databases = [];

    public List<(ServiceName Service, DbConnection Connection)> Stores { get; } = [];

    public static async Task<Snapshot> TakeAsync(StoreAddress location, CancellationToken cancellation)
    {
        var snapshot = new Snapshot();
        try
        {
            await (
                location is StoreAddress.Folder folder
                    ? snapshot.OfFilesAsync(folder, cancellation)
                    : snapshot.OfSchemasAsync(location, cancellation)
            );
            return snapshot;
        }
        catch
        {
            await snapshot.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var (_, connection) in Stores)
        {
            await connection.DisposeAsync();
        }

        databases.ForEach(database => database.Dispose());
    }

    private async Task OfSchemasAsync(StoreAddress location, CancellationToken cancellation)
    {
        string? shared = null;
        foreach (var service in Enum.GetValues<ServiceName>())
        {
            var connection = await OpenAsync(location, service, cancellation);
            await connection.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead, cancellation);
            await (
                shared is null ? Task.CompletedTask : connection.ExecuteAsync($"SET TRANSACTION SNAPSHOT '{shared}'")
            );
            shared ??= await connection.ExecuteScalarAsync<string>("SELECT pg_export_snapshot()");
        }
    }

    /// <summary>
    /// Files share no snapshot, so their writers are all held up for the moment that it takes to begin reading each.
    /// </summary>
    private async Task OfFilesAsync(StoreAddress.Folder folder, CancellationToken cancellation)
    {
        var services = Enum.GetValues<ServiceName>()
            .Where(service => File.Exists(SqliteDatabase.PathOf(folder, service)))
            .ToList();
        await using var held = new Snapshot();
        foreach (var service in services)
        {
            await (await held.OpenAsync(folder, service, cancellation)).BeginTransactionAsync(cancellation);
        }

        foreach (var service in services)
        {
            await (await OpenAsync(folder, service, cancellation)).ExecuteScalarAsync(
                "BEGIN DEFERRED; SELECT COUNT(*) FROM sqlite_master"
            );
        }
    }

    private async Task<DbConnection> OpenAsync(
        StoreAddress location,
        ServiceName service,
        CancellationToken cancellation
    )
    {
        databases.Add(IDatabase.At(location, service));
        Stores.Add((service, await databases[^1].OpenAsync(cancellation)));
        return Stores[^1].Connection;
    }
}
