using System.Text.Json.Serialization;
using Planwright.Contracts.Api;

namespace Planwright.Contracts.Requests;

/// <summary>
/// Something that a service is asked over gRPC. The caller retries while it is away, so each is safe to repeat.
/// </summary>
internal interface IRequest<TReply>
{
    ServiceName To { get; }
}

internal interface IIngestionRequest<TReply> : IRequest<TReply>
{
    ServiceName IRequest<TReply>.To => ServiceName.Ingestion;
}

internal interface ICoordinatorRequest<TReply> : IRequest<TReply>
{
    ServiceName IRequest<TReply>.To => ServiceName.Coordinator;
}

/// <summary>A request that comes with files.</summary>
internal interface IUpload<TReply>;

/// <summary>Who asks for a change, and an id by which a repeat of the request is known.</summary>
internal sealed record UserAction(
    [property: JsonPropertyName("id")] Guid Id,
    [property: JsonPropertyName("by")] string By
);

/// <summary>The datasets that a list is to cover.</summary>
/// <param name="Originals">These and their copies; null for all.</param>
/// <param name="Only">Just this one.</param>
internal sealed record DatasetScope(
    [property: JsonPropertyName("originals")] IReadOnlyList<string>? Originals = null,
    [property: JsonPropertyName("only")] string? Only = null
)
{
    public bool Covers(string? dataset) =>
        (Only is null || Only == dataset)
        && (Originals is null || (dataset is not null && Originals.Contains(DatasetNames.Original(dataset))));
}
