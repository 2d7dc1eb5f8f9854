using Planwright.Contracts;

namespace Planwright.Common.Hosting;

/// <summary>All that differs between running embedded and deployed.</summary>
/// <param name="Services">The services that run in this process.</param>
internal sealed record Deployment(IReadOnlySet<ServiceName> Services, StoreLocation Store)
{
    /// <summary>RabbitMQ's address; null for a bus in memory.</summary>
    public Uri? Bus { get; init; }

    /// <summary>Where the services of other processes answer gRPC.</summary>
    public IReadOnlyDictionary<ServiceName, Uri> Addresses { get; init; } = new Dictionary<ServiceName, Uri>();

    /// <summary>How long a service or database may be away before the work that needs it fails.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>How many steps each queue's worker takes at once. If null: one when deployed, and one per core when embedded.</summary>
    public int? Workers { get; init; }

    public static Deployment Embedded(StoreLocation store) => new(Enum.GetValues<ServiceName>().ToHashSet(), store);
}

internal abstract record StoreLocation
{
    /// <summary>A SQLite file per service.</summary>
    /// <param name="Durable">False for a store that ends with its command, and so need not wait for the disk.</param>
    internal sealed record Folder(string Path, bool Durable = true) : StoreLocation;

    /// <summary>A PostgreSQL schema per service.</summary>
    internal sealed record Postgres(string ConnectionString) : StoreLocation;
}
