using System.Data.Common;
using Planwright.Common.Hosting;
using Planwright.Contracts.Api;

namespace Planwright.Common.Health;

/// <summary>To begin a transaction is to take SQLite's lock, so only the room is left to look at.</summary>
internal sealed class SqliteProbe(StoreAddress.Folder folder) : IStoreProbe
{
    private const int Megabyte = 1024 * 1024;

    public async Task<TroubleInfo?> FindAsync(DbConnection connection, bool doubtsRoom)
    {
        var free = new DriveInfo(Path.GetFullPath(folder.Path)).AvailableFreeSpace;
        if (doubtsRoom || free < Megabyte)
        {
            await TryWriteAsync();
        }

        return free < DatasetLimits.Bytes ? StoreTroubles.Low(folder, DatasetLimits.Megabytes) : null;
    }

    /// <summary>The free space tells neither of a quota nor of a reserve for the superuser.</summary>
    private async Task TryWriteAsync()
    {
        var path = Path.Combine(folder.Path, $"room-{Guid.NewGuid():N}.tmp");
        await using var file = File.Create(path, bufferSize: 1, FileOptions.DeleteOnClose);
        await file.WriteAsync(new byte[Megabyte]);
    }
}
