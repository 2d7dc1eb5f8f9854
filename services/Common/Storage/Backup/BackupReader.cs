using System.Data.Common;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text.Json;
using Dapper;
using Planwright.Contracts;
using Planwright.Contracts.Text;

namespace Planwright.Common.Storage.Backup;

/// <summary>
/// Fills empty stores from a backup, in the format that it was taken in. The services migrate them as they start.
/// </summary>
internal static class BackupReader
{
    /// <exception cref="PlanwrightException">
    /// The backup is damaged or from a later release, or a store is in use.
    /// </exception>
    public static async Task<Manifest> RestoreAsync(
        Stream source,
        IReadOnlyList<Store> stores,
        CancellationToken cancellation
    )
    {
        try
        {
            await using var zip = new ZipArchive(source, ZipArchiveMode.Read, leaveOpen: true);
            await VerifyAsync(zip, cancellation);
            var manifest = await ReadManifestAsync(zip, stores, cancellation);
            foreach (var store in stores)
            {
                var migrations = manifest.Services.GetValueOrDefault(store.Owner.Spelt())?.Migrations;
                await store.ReadAsync(
                    connection => RequireEmptyAsync(connection, store.Owner, migrations),
                    cancellation
                );
            }

            var restored = stores.Where(store => manifest.Services.ContainsKey(store.Owner.Spelt())).ToList();
            foreach (var store in restored)
            {
                await store.MigrateAsync(cancellation, only: manifest.Services[store.Owner.Spelt()].Migrations);
            }

            await LoadAsync(zip, manifest, restored, cancellation);
            return manifest;
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            throw PlanwrightException.BadInput(
                "The file is damaged, or is no backup of Planwright. Nothing was restored."
            );
        }
    }

    /// <summary>A zip has a checksum for each file, but <see cref="ZipArchive"/> never looks at it.</summary>
    private static async Task VerifyAsync(ZipArchive zip, CancellationToken cancellation)
    {
        var buffer = new byte[64 * 1024];
        foreach (var entry in zip.Entries)
        {
            var checksum = new Crc32();
            var length = 0L;
            await using var file = await entry.OpenAsync(cancellation);
            while (await file.ReadAsync(buffer, cancellation) is > 0 and var count)
            {
                checksum.Append(buffer.AsSpan(0, count));
                length += count;
            }

            if (length != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw new InvalidDataException();
            }
        }
    }

    private static async Task<Manifest> ReadManifestAsync(
        ZipArchive zip,
        IReadOnlyList<Store> stores,
        CancellationToken cancellation
    )
    {
        await using var file = await (zip.GetEntry(Archive.ManifestName) ?? throw new InvalidDataException()).OpenAsync(
            cancellation
        );
        var manifest = await JsonSerializer.DeserializeAsync<Manifest>(file, Json.Options, cancellation)
            is { Services: not null } read
            ? read
            : throw new InvalidDataException();
        var known = stores.ToDictionary(store => store.Owner.Spelt(), store => store.KnownMigrations);
        var isLater =
            manifest.Format > Archive.Format
            || manifest.Services.Any(store =>
                store.Value.Migrations.Except(known.GetValueOrDefault(store.Key) ?? []).Any()
            );
        return isLater
            ? throw PlanwrightException.BadInput(
                $"The backup is from a later release, {manifest.Release.Quoted()}. Upgrade this program."
            )
            : manifest;
    }

    private static async Task<bool> RequireEmptyAsync(
        DbConnection connection,
        ServiceName owner,
        IReadOnlyList<string>? migrations
    )
    {
        var contents = await StoreContents.ReadAsync(connection);
        var isUsed = migrations is not null && contents.Migrations.Except(migrations).Any();
        foreach (var table in contents.Tables)
        {
            isUsed |= await connection.ExecuteScalarAsync<int?>($"SELECT 1 FROM {table} LIMIT 1") is not null;
        }

        return isUsed
            ? throw PlanwrightException.BadInput(
                $"The {owner.Spelt()} store has been used. Restore into a new folder or database."
            )
            : true;
    }

    /// <summary>
    /// Each store's transaction stays open around the next, so none commits before the whole backup has been read.
    /// </summary>
    private static async Task<bool> LoadAsync(
        ZipArchive zip,
        Manifest manifest,
        List<Store> stores,
        CancellationToken cancellation
    )
    {
        return stores is not [var store, .. var others] || await store.WriteAsync(LoadOneAsync, cancellation);

        async Task<bool> LoadOneAsync(DbConnection connection)
        {
            var owner = stores[0].Owner;
            foreach (var table in (await StoreContents.ReadAsync(connection)).Tables)
            {
                await using var file = await (
                    zip.GetEntry(Archive.NameOf(owner, table)) ?? throw new InvalidDataException()
                ).OpenAsync(cancellation);
                if (
                    await Archive.ReadTableAsync(connection, table, file, cancellation)
                    != manifest.Services[owner.Spelt()].Rows.GetValueOrDefault(table)
                )
                {
                    throw new InvalidDataException();
                }
            }

            return await LoadAsync(zip, manifest, stores[1..], cancellation);
        }
    }
}
