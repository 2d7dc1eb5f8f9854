using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Api;
using Planwright.Contracts.Text;

namespace Planwright.Common.Health;

/// <summary>Stores that share a disk or a database word its trouble alike, so that it is shown once.</summary>
internal static class StoreTroubles
{
    private const string MakeRoom = "Delete other files on that disk or enlarge it, and then purge old runs.";

    public static TroubleInfo Full(StoreAddress place) =>
        new(
            TroubleKinds.DiskFull,
            $"The disk of {place.Describe()} is full, so nothing can be stored.",
            $"{MakeRoom} Work that waits then goes on by itself."
        );

    public static TroubleInfo Low(StoreAddress place, int megabytes) =>
        new(TroubleKinds.DiskLow, $"The disk of {place.Describe()} has less than {megabytes} MB left.", MakeRoom);

    public static TroubleInfo Refused(StoreAddress place) =>
        new(TroubleKinds.DiskLow, $"The disk of {place.Describe()} has just had no room for a write.", MakeRoom);

    public static TroubleInfo LockedFile(ServiceName owner) =>
        new(
            TroubleKinds.StoreLocked,
            $"Another program holds a lock on {owner.Spelt()}.db, so the {owner.Spelt()} service cannot write.",
            "Close that program, or end its transaction."
        );

    public static TroubleInfo LockedTable(ServiceName owner, int session) =>
        new(
            TroubleKinds.StoreLocked,
            $"PostgreSQL's session {session} holds a lock that the {owner.Spelt()} service waits for.",
            $"End that session's transaction, or the session itself: SELECT pg_terminate_backend({session})."
        );

    public static TroubleInfo Away(StoreAddress place, Exception error) =>
        new(
            TroubleKinds.StoreAway,
            $"There is no way to use {place.Describe()} ({error.GetBaseException().Message.Printable()}).",
            place is StoreAddress.Folder
                ? "Check that the folder is there, and that Planwright may write to it."
                : "Check that PostgreSQL runs, the way to it, and PLANWRIGHT_DATABASE."
        );
}
