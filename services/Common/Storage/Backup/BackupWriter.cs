using System.IO.Compression;
using System.Text.Json;
using Planwright.Common.Hosting;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Common.Storage.Backup;

/// <summary>Copies every service's store as it was at one instant, while the services go on.</summary>
internal static class BackupWriter
{
    public static async Task<Manifest> WriteAsync(StoreAddress location, Stream target, CancellationToken cancellation)
    {
        await using var snapshot = await Snapshot.TakeAsync(location, cancellation);
        await using var zip = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        var stores = new Dictionary<string, StoreManifest>();
        foreach (var (service, connection) in snapshot.Stores)
        {
            if (await StoreContents.ReadAsync(connection) is not { Migrations.Count: > 0 } contents)
            {
                continue;
            }

            var rows = new Dictionary<string, long>();
            foreach (var table in contents.Tables)
            {
                await using var file = await zip.CreateEntry(Archive.NameOf(service, table), CompressionLevel.Fastest)
                    .OpenAsync(cancellation);
                rows[table] = await Archive.WriteTableAsync(connection, table, file, cancellation);
            }

            stores[service.Spelt()] = new StoreManifest(contents.Migrations, rows);
        }

        var manifest =
            stores.Count > 0
                ? new Manifest(Archive.Format, BuildInfo.Version, DateTimeOffset.UtcNow, stores)
                : throw PlanwrightException.BadInput(
                    "There is no store to back up. Give the server's --data, or its PLANWRIGHT_DATABASE."
                );
        await using var last = await zip.CreateEntry(Archive.ManifestName).OpenAsync(cancellation);
        await JsonSerializer.SerializeAsync(last, manifest, Json.Indented, cancellation);
        return manifest;
    }
}
