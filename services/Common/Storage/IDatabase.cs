using System.Data.Common;
using Planwright.Common.Hosting;
using Planwright.Contracts;

namespace Planwright.Common.Storage;

/// <summary>The little that differs between SQLite and PostgreSQL. All other SQL is shared.</summary>
internal interface IDatabase : IDisposable
{
    /// <param name="patience">Of a caller that tries again, and so wants a single attempt to give up soon.</param>
    static IDatabase At(StoreAddress location, ServiceName owner, TimeSpan? patience = null) =>
        location switch
        {
            StoreAddress.Folder folder => new SqliteDatabase(folder, owner, isRetried: patience is not null),
            StoreAddress.Postgres postgres => new PostgresDatabase(postgres, owner, patience),
            _ => throw new ArgumentException("Unknown kind of store.", nameof(location)),
        };

    Task MigrateAsync(MigrationSet scripts, CancellationToken cancellation);

    Task<DbConnection> OpenAsync(CancellationToken cancellation);

    /// <summary>Gives back some of the space of deleted rows, in a step that holds writers up only briefly.</summary>
    /// <returns>Whether there is more.</returns>
    Task<bool> ReclaimAsync(CancellationToken cancellation);

    /// <summary>Null if the database lets writers run side by side.</summary>
    Task<IDisposable?> TakeTurnToWriteAsync(CancellationToken cancellation);
}
