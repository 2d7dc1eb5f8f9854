using System.Data.Common;
using System.Reflection;

namespace Planwright.Common.Storage;

/// <summary>The little that differs between SQLite and PostgreSQL. All other SQL is shared.</summary>
internal interface IDatabase : IDisposable
{
    Task MigrateAsync(IReadOnlyList<Assembly> scripts, CancellationToken cancellation);

    Task<DbConnection> OpenAsync(CancellationToken cancellation);

    /// <summary>Null if the database lets writers run side by side.</summary>
    Task<IDisposable?> TakeTurnToWriteAsync(CancellationToken cancellation);
}
