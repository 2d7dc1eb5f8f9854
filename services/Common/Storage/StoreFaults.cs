using Microsoft.Data.Sqlite;
using Npgsql;
using SQLitePCL;

namespace Planwright.Common.Storage;

/// <summary>The faults of a store that an operator can mend, as each driver and system reports them.</summary>
internal static class StoreFaults
{
    private const int NoSpaceOnUnix = 28;
    private const int OverQuotaOnLinux = 122;
    private const int DiskFullOnWindows = unchecked((int)0x80070070);

    /// <summary>SQLite reports a quota, and no room for the index of its log, as errors of input and output.</summary>
    public static bool IsFull(Exception error) =>
        error
            is SqliteException { SqliteErrorCode: raw.SQLITE_FULL }
                or SqliteException { SqliteExtendedErrorCode: raw.SQLITE_IOERR_WRITE or raw.SQLITE_IOERR_SHMSIZE }
                or PostgresException { SqlState: PostgresErrorCodes.DiskFull }
                or IOException { HResult: NoSpaceOnUnix or OverQuotaOnLinux or DiskFullOnWindows };

    public static bool IsLocked(Exception error) =>
        error is SqliteException { SqliteErrorCode: raw.SQLITE_BUSY or raw.SQLITE_LOCKED };
}
