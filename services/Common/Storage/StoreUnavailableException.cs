using System.Data.Common;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Common.Storage;

/// <summary>
/// A store has stayed locked, full or away for longer than the deployment's patience. It may yet come back.
/// </summary>
internal sealed class StoreUnavailableException(ServiceName owner, TimeSpan patience, DbException last)
    : DbException(Describe(owner, patience, last), last)
{
    public override bool IsTransient => true;

    public Failure Failure => new(FailureKind.ServiceFailed, Message, [GetBaseException().Message]);

    private static string Describe(ServiceName owner, TimeSpan patience, DbException last) =>
        StoreFaults.IsFull(last)
            ? $"The disk of the {owner.Spelt()} store is full. Free some space on it, and try again."
        : StoreFaults.IsLocked(last)
            ? $"The {owner.Spelt()} store has been locked for more than {patience.TotalSeconds.Readable()} s. "
                + $"Close the program that writes to {owner.Spelt()}.db, and try again."
        : $"The database of the {owner.Spelt()} service has not answered for more than "
            + $"{patience.TotalSeconds.Readable()} s. "
            + "Check PostgreSQL and the way to it, and try again.";
}
