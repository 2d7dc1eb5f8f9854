using System.Data.Common;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;

namespace Planwright.Common.Health;

/// <summary>How one kind of database is asked whether it has room, and who is in the way.</summary>
internal interface IStoreProbe
{
    static IStoreProbe For(StoreAddress place, ServiceName owner) =>
        place is StoreAddress.Folder folder ? new SqliteProbe(folder) : new PostgresProbe(owner);

    /// <param name="connection">In a transaction that will be rolled back.</param>
    /// <param name="doubtsRoom">Whether to try a write at once. If that finds no room, its error is thrown.</param>
    Task<TroubleInfo?> FindAsync(DbConnection connection, bool doubtsRoom);
}
