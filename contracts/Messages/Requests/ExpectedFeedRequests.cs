using System.Text.Json.Serialization;
using Planwright.Contracts.Api;

namespace Planwright.Contracts.Requests;

[Kind("GetExpectedFeeds")]
internal sealed record GetExpectedFeeds([property: JsonPropertyName("dataset")] string Dataset)
    : IIngestionRequest<ExpectedFeeds>;

[Kind("SetExpectedFeeds")]
internal sealed record SetExpectedFeeds(
    [property: JsonPropertyName("dataset")] string Dataset,
    [property: JsonPropertyName("feeds")] ExpectedFeeds Feeds,
    [property: JsonPropertyName("act")] UserAction Action
) : IIngestionRequest<ExpectedFeeds>;
